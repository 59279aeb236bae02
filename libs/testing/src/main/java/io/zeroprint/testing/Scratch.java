package io.zeroprint.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/** Folders and servers that last as long as the test JVM. They are cleared away in the reverse of their order. */
public final class Scratch {
    private static final Deque<Runnable> CLEANUPS = new ArrayDeque<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Scratch::clear, "scratch-cleanup"));
    }

    private Scratch() {}

    public static Path folder(String name) {
        try {
            Path folder = Files.createTempDirectory("zeroprint-" + name + "-");
            atExit(() -> delete(folder.toFile()));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static synchronized void atExit(Runnable cleanup) {
        CLEANUPS.push(cleanup);
    }

    private static synchronized void clear() {
        CLEANUPS.forEach(Runnable::run);
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        for (int i = 0; children != null && i < children.length; i++) {
            delete(children[i]);
        }
        file.delete();
    }
}
