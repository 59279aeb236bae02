package io.zeroprint.cli;

import io.zeroprint.cli.local.Launch;
import io.zeroprint.cli.local.Purpose;
import io.zeroprint.contracts.v1.AuditRequest;
import picocli.CommandLine.Mixin;

/** The mixins that every command which sends queries has, and what they do together. */
final class Runner {
    @Mixin
    EmbedderOption embedder;

    @Mixin
    ServerOptions server;

    @Mixin
    Output output;

    final KeyVariables keys = new KeyVariables(System.getenv());

    Connection connect(AuditRequest request) {
        return server.connect(new Launch(Purpose.AUDIT, 0, 0, embedder.model, keys.bindings(request)));
    }

    /** A dry run needs no key, so it can ask any console. */
    int estimate(AuditRequest request) {
        try (Connection connection = server.connect()) {
            new AuditRun(connection, output).estimate(request);
        }
        return Exit.OK;
    }
}
