package io.zeroprint.e2e.drill;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.zeroprint.contracts.Json;
import io.zeroprint.embedded.Ports;
import java.io.File;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A real Prometheus, from the PATH, that scrapes some services every few seconds. */
final class Prometheus {
    private final int port = Ports.free();

    Prometheus(Cluster cluster, List<Node> services) throws Exception {
        assertThat(Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1)))
                .as("this drill needs prometheus on the PATH")
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "prometheus")));
        // The deployment's own rules, which here fire without their minutes of patience.
        Files.writeString(
                cluster.folder.resolve("alerts.yml"),
                Files.readString(Cluster.ROOT.resolve("deploy/prometheus/alerts.yml"))
                        .replaceAll("for: \\d+m", "for: 1s"));
        Files.writeString(cluster.folder.resolve("prometheus.yml"), """
                global: {scrape_interval: 3s, scrape_timeout: 3s, evaluation_interval: 1s}
                rule_files: [alerts.yml]
                scrape_configs:
                  - {job_name: zeroprint, metrics_path: /q/metrics, static_configs: [{targets: %s}]}
                """.formatted(Json.text(
                services.stream().map(node -> "127.0.0.1:" + node.port).toList())));
        List<String> command = List.of(
                "prometheus",
                "--config.file=prometheus.yml",
                "--storage.tsdb.path=prometheus",
                "--web.listen-address=127.0.0.1:" + port);
        cluster.run(List.of(new Node(
                "prometheus",
                port,
                cluster.folder,
                command,
                Map.of(),
                () -> query("zeroprint_service").size() == services.size())));
    }

    boolean firing(String alert) throws Exception {
        return !query("ALERTS{alertstate='firing',alertname='" + alert + "'}").isEmpty();
    }

    /** The series of an instant query, which must be valid. */
    JsonNode query(String expression) throws Exception {
        JsonNode answer = Json.read(
                Cluster.get(port, "/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8))
                        .body(),
                JsonNode.class);
        assertThat(answer.path("status").asText())
                .as(expression + ": " + answer)
                .isEqualTo("success");
        return answer.at("/data/result");
    }
}
