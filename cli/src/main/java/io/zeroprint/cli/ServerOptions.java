package io.zeroprint.cli;

import io.zeroprint.cli.client.ApiClient;
import io.zeroprint.core.BadInputException;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for {@code --server}: where a command finds its console. */
final class ServerOptions {
    @Option(names = "--server", paramLabel = "URL", description = "Use this console instead of local mode.")
    @Nullable
    String server;

    Connection connect() {
        if (server == null) {
            throw new BadInputException("--server", "is required");
        }
        return new Connection(new ApiClient(URI.create(server), System.getenv("ZEROPRINT_TOKEN")), () -> {});
    }
}
