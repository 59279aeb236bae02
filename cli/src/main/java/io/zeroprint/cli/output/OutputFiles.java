package io.zeroprint.cli.output;

import io.zeroprint.cli.exit.CommandFailure;
import io.zeroprint.core.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes the files that users ask for. */
public final class OutputFiles {
    private OutputFiles() {}

    /** Refuses a path that cannot be written. Call it before any query is paid for. */
    public static void check(String option, Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new BadInputException(option, file + " is a folder; name a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(option, "there is no folder " + folder);
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new BadInputException(option, "no permission to write " + file);
        }
    }

    /** Replaces the file whole or not at all. A link, a pipe or a device is written through. */
    public static void write(Path file, byte[] content) {
        write(file, out -> out.write(content));
    }

    /** What is written, as it comes. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The same for content that need not fit in memory. */
    public static void write(Path file, Content content) {
        try {
            if (Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
                fill(file, content);
                return;
            }
            Path partial = file.resolveSibling(".zeroprint-" + UUID.randomUUID());
            try {
                fill(partial, content);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new CommandFailure("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    private static void fill(Path file, Content content) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            content.writeTo(out);
        }
    }
}
