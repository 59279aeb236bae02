package io.zeroprint.cli;

import picocli.CommandLine.Command;

@Command(
        name = "library",
        description = "Keep named fingerprints, so that a model is paid for once.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            // fingerprints

            // sheets
            ImportSheetCommand.class,
        })
final class LibraryCommand {}
