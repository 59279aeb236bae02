package io.zeroprint.testing;

import io.zeroprint.embedded.EmbeddedKafka;
import io.zeroprint.embedded.EmbeddedRedis;
import io.zeroprint.embedded.Ports;
import java.net.URI;
import java.util.Map;

/**
 * An empty Kafka and Redis for integration tests: in containers when a Docker engine answers, and otherwise the
 * embedded ones. {@code -Dzeroprint.test.docker=false} never asks for Docker.
 *
 * @param kafka the bootstrap servers
 * @param stop what closing does
 */
public record Servers(String kafka, URI redis, Runnable stop) implements AutoCloseable {

    public static Servers start() {
        return inContainers() ? containers() : embedded();
    }

    public static boolean inContainers() {
        return !"false".equals(System.getProperty("zeroprint.test.docker")) && Containers.available();
    }

    /** Points a service, or local mode, at these servers. */
    public Map<String, String> environment() {
        return Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka, "ZEROPRINT_REDIS_URL", redis.toString());
    }

    @Override
    public void close() {
        stop.run();
    }

    private static Servers containers() {
        Containers.Started started = Containers.start();
        return new Servers(started.kafka(), started.redis(), started.stop());
    }

    private static Servers embedded() {
        EmbeddedRedis redis = EmbeddedRedis.open(Scratch.folder("redis"), Ports.free(), true);
        EmbeddedKafka kafka = EmbeddedKafka.start(Scratch.folder("kafka"), Ports.free());
        return new Servers(kafka.bootstrapServers(), redis.url(), () -> {
            kafka.close();
            redis.close();
        });
    }
}
