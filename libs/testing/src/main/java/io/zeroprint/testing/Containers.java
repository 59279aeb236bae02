package io.zeroprint.testing;

import java.net.URI;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.lifecycle.Startables;

/** Kafka and Redis from Testcontainers. */
final class Containers {
    private static final String KAFKA_IMAGE = "apache/kafka:4.1.2";
    private static final String REDIS_IMAGE = "redis:7.4-alpine";
    private static final int REDIS_PORT = 6379;

    private Containers() {}

    static boolean available() {
        return DockerClientFactory.instance().isDockerAvailable();
    }

    /** @param kafka the bootstrap servers */
    record Started(String kafka, URI redis, Runnable stop) {}

    static Started start() {
        KafkaContainer kafka = new KafkaContainer(KAFKA_IMAGE);
        GenericContainer<?> redis = new GenericContainer<>(REDIS_IMAGE)
                .withCommand("redis-server", "--appendonly", "yes", "--maxmemory-policy", "noeviction")
                .withExposedPorts(REDIS_PORT);
        Startables.deepStart(kafka, redis).join();
        URI url = URI.create("redis://" + redis.getHost() + ":" + redis.getMappedPort(REDIS_PORT));
        return new Started(kafka.getBootstrapServers(), url, () -> {
            kafka.stop();
            redis.stop();
        });
    }
}
