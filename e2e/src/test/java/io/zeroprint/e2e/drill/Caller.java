package io.zeroprint.e2e.drill;

import com.fasterxml.jackson.databind.JsonNode;
import io.zeroprint.contracts.Json;
import io.zeroprint.testing.TestAudits;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.Awaitility;

/** A system that publishes requests to Kafka, and watches topics from their beginning. */
final class Caller implements AutoCloseable {
    final KafkaProducer<String, byte[]> producer;
    /** Every copy of every verdict, as it was on the wire, by the audit's id. */
    final Map<String, List<byte[]>> verdicts = new ConcurrentHashMap<>();

    private final Map<String, Object> config;
    private final List<Thread> watchers = new CopyOnWriteArrayList<>();
    private volatile boolean open = true;

    Caller(String brokers) {
        config = Map.of("bootstrap.servers", brokers, "auto.offset.reset", "earliest", "delivery.timeout.ms", 900_000);
        producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
        watch(
                List.of("verdicts"),
                record -> verdicts.computeIfAbsent(record.key(), id -> new CopyOnWriteArrayList<>())
                        .add(record.value()));
    }

    /** Publishes JSON that is written with single quotes. */
    void request(String id, String json) throws Exception {
        producer.send(new ProducerRecord<>("audit-requests", id, TestAudits.bytes(json)))
                .get();
    }

    void awaitVerdicts(Collection<String> ids) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(20))
                .until(() -> verdicts.keySet().containsAll(ids));
    }

    JsonNode verdict(String id) {
        awaitVerdicts(List.of(id));
        return Json.read(verdicts.get(id).get(0), JsonNode.class);
    }

    void watch(List<String> topics, Consumer<ConsumerRecord<String, byte[]>> listener) {
        KafkaConsumer<String, byte[]> consumer =
                new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(topics.stream()
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
        Thread watcher = new Thread(() -> {
            try (consumer) {
                while (open) {
                    consumer.poll(Duration.ofMillis(300)).forEach(listener);
                }
            }
        });
        watcher.start();
        watchers.add(watcher);
    }

    @Override
    public void close() throws InterruptedException {
        open = false;
        for (Thread watcher : watchers) {
            watcher.join();
        }
        producer.close(Duration.ZERO);
    }
}
