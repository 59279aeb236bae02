package io.zeroprint.e2e.drill;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.Jedis;

/**
 * A burst of whole audits, then one ten times as large, on one replica of each service. It prints its figures, and
 * asserts only that every audit ended. Set drill.audits.
 */
class BurstBenchmark {
    private static final int AUDITS = Integer.getInteger("drill.audits", 500);
    /** About a kilobyte. */
    private static final int WORDS = 150;

    @Test
    void bursts() throws Exception {
        try (Endpoints endpoints = new Endpoints(Duration.ZERO, WORDS);
                Cluster cluster = new Cluster("burst")) {
            cluster.startServices(Cluster.PIPELINE, List.of(), cluster.backends.plainSettings());
            try (Caller caller = new Caller(cluster.backends.brokers())) {
                burst(cluster, caller, endpoints, "warm", Math.max(1, AUDITS / 25));
                burst(cluster, caller, endpoints, "small", AUDITS / 10);
                burst(cluster, caller, endpoints, "large", AUDITS);
            }
        }
    }

    private static void burst(Cluster cluster, Caller caller, Endpoints endpoints, String name, int audits)
            throws Exception {
        // Walking Redis's keys costs it CPU, so that stays outside the two readings of CPU time.
        long stored = redisBytes(cluster);
        long expiring = expiringBytes(cluster);
        Map<Node, Duration> cpu = new HashMap<>();
        Map<Node, Long> peak = new HashMap<>();
        cluster.nodes().forEach(node -> cpu.put(node, node.cpu()));
        int sent = endpoints.total();
        List<String> ids = IntStream.range(0, audits).mapToObj(i -> name + i).toList();
        Instant start = Instant.now();
        for (int i = 0; i < audits; i++) {
            caller.request(
                    ids.get(i),
                    "{'source':{%s},'suspect':{%s}}"
                            .formatted(
                                    endpoints.target("f0-source"), endpoints.target("f" + i % 2 + "-" + ids.get(i))));
        }
        while (!caller.verdicts.keySet().containsAll(ids)) {
            assertThat(Duration.between(start, Instant.now()))
                    .as("gave up waiting")
                    .isLessThan(Duration.ofHours(1));
            for (Node node : cluster.nodes()) {
                peak.merge(node, node.residentMegabytes(), Math::max);
            }
            Thread.sleep(250);
        }
        double seconds = Duration.between(start, Instant.now()).toMillis() / 1000.0;
        cpu.replaceAll((node, before) -> node.cpu().minus(before));

        assertThat(ids)
                .allMatch(id -> caller.verdict(id).get("outcome").asText().endsWith("FLAGGED"));
        System.out.printf(
                "Burst of %d: %.1f s, %.0f audits a minute, %d requests, for each audit %d kB more in Redis, of which %d expire%n",
                audits,
                seconds,
                audits * 60 / seconds,
                endpoints.total() - sent,
                (redisBytes(cluster) - stored) / audits / 1000,
                (expiringBytes(cluster) - expiring) / audits / 1000);
        for (Node node : cluster.nodes()) {
            System.out.printf(
                    "  %-14s peak %4d MB, %5d ms of CPU for each audit, live heap %s%n",
                    node.name,
                    peak.get(node),
                    cpu.get(node).toMillis() / audits,
                    node.name.equals("redis") ? "none" : node.liveHeapMegabytes() + " MB");
        }
    }

    private static long expiringBytes(Cluster cluster) {
        try (Jedis redis = cluster.backends.redisClient()) {
            return redis.keys("*").stream()
                    .filter(key -> redis.pttl(key) > 0)
                    .mapToLong(key -> Objects.requireNonNullElse(redis.memoryUsage(key, 0), 0L))
                    .sum();
        }
    }

    private static long redisBytes(Cluster cluster) {
        try (Jedis redis = cluster.backends.redisClient()) {
            return Long.parseLong(redis.info("memory").replaceAll("(?s).*\\nused_memory:(\\d+).*", "$1"));
        }
    }
}
