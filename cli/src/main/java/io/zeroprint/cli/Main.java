package io.zeroprint.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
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
        int status = RootCommand.commandLine(out, err).execute(args);
        if (out.checkError() && status == Exit.OK) {
            err.println("zeroprint: cannot write to standard output");
            status = Exit.FAILURE;
        }
        err.flush();
        System.exit(status);
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }
}
