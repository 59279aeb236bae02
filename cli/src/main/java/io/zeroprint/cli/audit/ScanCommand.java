package io.zeroprint.cli.audit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zeroprint.cli.request.RequestOptions;
import io.zeroprint.cli.request.TargetOptions;
import io.zeroprint.contracts.Json;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "scan",
        description = "Rank the whole library against one suspect, for the price of one fingerprint.",
        customSynopsis = "zeroprint scan (--suspect URL --suspect-model M | --suspect-fingerprint NAME) [OPTIONS]")
public final class ScanCommand implements Callable<Integer> {
    @Mixin
    TargetOptions.Suspect suspect;

    @Mixin
    ComparisonOptions comparison;

    @Override
    public Integer call() {
        ObjectNode tree = Json.MAPPER.createObjectNode().put("kind", "scan");
        tree.set("suspect", RequestOptions.one("--suspect", suspect.over(List.of(), comparison.runner.keys)));
        return comparison.run(comparison.request(tree));
    }
}
