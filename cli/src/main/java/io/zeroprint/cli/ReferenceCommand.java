package io.zeroprint.cli;

import io.zeroprint.cli.client.ReferencesClient;
import io.zeroprint.cli.text.Terminal;
import io.zeroprint.contracts.Names;
import io.zeroprint.platform.reference.ReferenceStatus;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "reference",
        description = "Install the recorded answers of public models, for --preset facts.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = ReferenceInstallCommand.class)
final class ReferenceCommand {
    @Command(description = "List the references, or the installed models of one.")
    void list(
            @Parameters(paramLabel = "NAME", arity = "0..1") @Nullable String name,
            @Mixin ServerOptions server,
            @Mixin Output output) {
        try (Connection connection = server.connect()) {
            ReferencesClient client = new ReferencesClient(connection.api());
            if (name == null) {
                ReferencesClient.Listing listing = client.list();
                output.print(listing, terminal -> describe(listing.references(), terminal));
            } else {
                ReferenceStatus status = client.status(Names.check("NAME", name));
                output.print(status, terminal -> {
                    status.models().forEach(terminal::line);
                    terminal.note(state(status));
                });
            }
        }
    }

    @Command(description = "Remove a reference. Earlier audits keep their copy.")
    void remove(@Parameters(paramLabel = "NAME") String name, @Mixin ServerOptions server, @Mixin Output output) {
        Names.check("NAME", name);
        try (Connection connection = server.connect()) {
            new ReferencesClient(connection.api()).remove(name);
            output.print(Map.of("removed", name), terminal -> terminal.line("Removed " + name));
        }
    }

    static String state(ReferenceStatus status) {
        return status.models().isEmpty()
                ? status.name() + " is not installed. Install it with: zeroprint reference install " + status.name()
                : "%s has %s of its %s models, and %s questions."
                        .formatted(status.name(), status.models().size(), status.size(), status.questions());
    }

    static void credit(ReferenceStatus status, Terminal terminal) {
        terminal.paragraph("  Credit   ", status.credit());
        terminal.paragraph("  Licence  ", status.licence());
    }

    private static void describe(List<ReferenceStatus> references, Terminal terminal) {
        for (ReferenceStatus status : references) {
            terminal.line(state(status));
            credit(status, terminal);
        }
    }
}
