package io.zeroprint.cli.connection;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for {@code --embedder}, for commands that may start local mode. */
public final class EmbedderOption {
    @Option(
            names = "--embedder",
            paramLabel = "MODEL",
            description = "The embedding model of local mode: a name, or a folder. Default: all-MiniLM-L6-v2.")
    public @Nullable String model;
}
