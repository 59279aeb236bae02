package io.zeroprint.cli;

import java.io.PrintWriter;
import picocli.CommandLine;

/** The whole command, for the tests of each subcommand's package. */
public final class TestCommandLine {
    private TestCommandLine() {}

    public static CommandLine of(PrintWriter out, PrintWriter err) {
        return RootCommand.commandLine(out, err);
    }
}
