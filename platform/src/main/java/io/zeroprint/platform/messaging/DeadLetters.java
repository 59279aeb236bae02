package io.zeroprint.platform.messaging;

import io.micrometer.core.instrument.MeterRegistry;
import io.zeroprint.contracts.Topic;
import io.zeroprint.contracts.v1.DeadLetter;
import jakarta.inject.Singleton;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/** Sets a message aside with the reason, so that its consumer can go on. */
@Singleton
public final class DeadLetters {
    private static final Logger LOG = Logger.getLogger(DeadLetters.class);
    /** Base64 makes a payload a third larger. */
    private static final int MAX_PAYLOAD_BYTES = Topic.MAX_MESSAGE_BYTES * 2 / 3;

    private static final int MAX_TEXT = 1_000;

    private final Bus bus;
    private final MeterRegistry metrics;

    public DeadLetters(Bus bus, MeterRegistry metrics) {
        this.bus = bus;
        this.metrics = metrics;
        for (Topic topic : Topic.values()) {
            metrics.counter("zeroprint.dead.letters", "topic", topic.topicName());
        }
    }

    /** @param keepPayload false for a caller's unchecked bytes, which might hold a key */
    public void send(ConsumerRecord<String, byte[]> record, String code, String reason, boolean keepPayload) {
        byte[] value = record.value();
        boolean omitted = value != null && (!keepPayload || value.length > MAX_PAYLOAD_BYTES);
        String key = record.key() == null ? null : cut(record.key());
        bus.publish(
                Topic.DEAD_LETTERS,
                key,
                new DeadLetter(
                        1,
                        record.topic(),
                        record.partition(),
                        record.offset(),
                        key,
                        code,
                        cut(reason),
                        omitted ? null : value,
                        omitted,
                        Instant.now()));
        metrics.counter("zeroprint.dead.letters", "topic", record.topic()).increment();
        LOG.warnf("Dead letter from %s-%d@%d: %s", record.topic(), record.partition(), record.offset(), code);
    }

    private static String cut(String text) {
        return text.length() <= MAX_TEXT ? text : text.substring(0, MAX_TEXT);
    }
}
