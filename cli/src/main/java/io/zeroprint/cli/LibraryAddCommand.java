package io.zeroprint.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zeroprint.contracts.Json;
import io.zeroprint.contracts.Names;
import io.zeroprint.contracts.v1.AuditRequest;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "add",
        description = "Fingerprint a model and keep it under a name.",
        customSynopsis = "zeroprint library add NAME --url URL --model M [OPTIONS]")
final class LibraryAddCommand implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "Its name in the library.")
    String name;

    @Mixin
    TargetOptions.Single endpoint;

    @Mixin
    RequestOptions options;

    @Mixin
    MethodOptions method;

    @Mixin
    Runner runner;

    @Override
    public Integer call() {
        ObjectNode source = RequestOptions.one("--url", endpoint.over(List.of(), runner.keys));
        ObjectNode tree = Json.MAPPER.createObjectNode().set("source", source.put("saveAs", Names.check("NAME", name)));
        AuditRequest request = options.complete(tree, method);
        if (options.dryRun) {
            return runner.estimate(request);
        }
        try (Connection connection = runner.connect(request)) {
            return Exit.of(new AuditRun(connection, runner.output).run(request));
        }
    }
}
