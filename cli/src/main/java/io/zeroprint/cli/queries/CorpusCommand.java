package io.zeroprint.cli.queries;

import io.zeroprint.cli.client.ApiClient;
import io.zeroprint.cli.connection.Connection;
import io.zeroprint.cli.connection.ServerOptions;
import io.zeroprint.cli.output.OutputOptions;
import io.zeroprint.contracts.Names;
import io.zeroprint.core.query.Corpus;
import io.zeroprint.files.CorpusFiles;
import io.zeroprint.files.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "corpus",
        description = "Keep corpora on the server, for requests to name.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {CorpusCommand.Add.class, CorpusCommand.ListAll.class, CorpusCommand.Remove.class})
public final class CorpusCommand {
    private static final String CORPORA = "/v1/corpora";

    private static String path(String name) {
        return CORPORA + "/" + ApiClient.encode(Names.check("NAME", name));
    }

    @Command(name = "add", description = "Upload a corpus, or replace the one of that name.")
    static final class Add implements Runnable {
        record Added(String name, String instruction, int texts) {}

        @Parameters(index = "0", paramLabel = "NAME", description = "What requests will call it.")
        String name;

        @Parameters(index = "1", paramLabel = "FILE", description = "HumanEval, SQuAD, DROP, a table or plain text.")
        Path file;

        @Option(names = "--column", paramLabel = "NAME", description = "The column or field of texts.")
        @Nullable
        String column;

        @Option(names = "--encoding", paramLabel = "NAME", description = "The file's encoding. Default: detect it.")
        @Nullable
        String encoding;

        @Mixin
        ServerOptions server;

        @Mixin
        OutputOptions output;

        @Override
        public void run() {
            String target = path(name) + "?filename=" + ApiClient.encode(String.valueOf(file.getFileName()))
                    + parameter("column", column) + parameter("encoding", encoding);
            // Read here first, so that a bad file is refused before local mode starts.
            InputFile input = InputFile.of(file).withEncoding(encoding).withNotes(output.terminal()::note);
            Corpus corpus = CorpusFiles.read(input, column);
            try (Connection connection = server.connect()) {
                connection.api().send("PUT", target, input.bytes(), "application/octet-stream");
            }
            Added added =
                    new Added(name, corpus.instruction(), corpus.snippets().size());
            output.print(added, terminal -> terminal.line("Stored " + name + ": " + added.texts() + " texts."));
        }

        private static String parameter(String key, @Nullable String value) {
            return value == null ? "" : "&" + key + "=" + ApiClient.encode(value);
        }
    }

    @Command(name = "list", description = "List the uploaded corpora.")
    static final class ListAll implements Runnable {
        record Listing(List<String> corpora) {}

        @Mixin
        ServerOptions server;

        @Mixin
        OutputOptions output;

        @Override
        public void run() {
            try (Connection connection = server.connect()) {
                Listing listing = connection.api().get(CORPORA, Listing.class);
                output.print(listing, terminal -> {
                    listing.corpora().forEach(terminal::line);
                    if (listing.corpora().isEmpty()) {
                        terminal.note("No corpora yet. Upload one with 'zeroprint corpus add NAME FILE'.");
                    }
                });
            }
        }
    }

    @Command(name = "remove", description = "Remove a corpus. Audits keep their queries.")
    static final class Remove implements Runnable {
        @Parameters(paramLabel = "NAME", description = "The corpus to remove.")
        String name;

        @Mixin
        ServerOptions server;

        @Mixin
        OutputOptions output;

        @Override
        public void run() {
            String target = path(name);
            try (Connection connection = server.connect()) {
                connection.api().delete(target);
            }
            output.print(Map.of("removed", name), terminal -> terminal.line("Removed " + name + "."));
        }
    }
}
