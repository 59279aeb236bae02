package io.zeroprint.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import io.zeroprint.cli.exit.ExitStatus;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The entry point. Arguments are parsed first; Quarkus starts only if a command needs local mode. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... args) {
        PrintWriter out = writer(FileDescriptor.out);
        PrintWriter err = writer(FileDescriptor.err);
        // An Error would otherwise leave the broker's threads, and so the process, running.
        Thread.currentThread().setUncaughtExceptionHandler((thread, error) -> {
            err.println("zeroprint: " + error);
            if (error instanceof OutOfMemoryError) {
                err.println("Give it more memory, as with ZEROPRINT_JAVA_OPTS=-Xmx4g");
            }
            System.exit(ExitStatus.FAILURE);
        });
        int status = RootCommand.commandLine(out, err).execute(args);
        if (out.checkError() && status == ExitStatus.OK) {
            err.println("zeroprint: cannot write to standard output");
            status = ExitStatus.FAILURE;
        }
        err.flush();
        System.exit(status);
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }
}
