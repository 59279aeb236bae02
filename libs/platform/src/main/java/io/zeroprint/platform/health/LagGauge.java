package io.zeroprint.platform.health;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * The messages of a topic that a group has not committed, by the broker's own offsets. A consumer's gauge cannot tell:
 * it stands still while the consumer is paused.
 */
final class LagGauge {
    private static final Logger LOG = Logger.getLogger(LagGauge.class);

    private final String topic;
    private final String group;
    private volatile double lag = Double.NaN;

    LagGauge(String topic, String group, MeterRegistry metrics) {
        this.topic = topic;
        this.group = group;
        Gauge.builder("zeroprint.consumer.lag", () -> lag).tag("topic", topic).register(metrics);
    }

    void measure(Admin kafka) throws InterruptedException {
        try {
            lag = (double) uncommitted(kafka);
        } catch (ExecutionException e) {
            LOG.warnf("The lag on %s could not be measured: %s", topic, e.getMessage());
            lag = Double.NaN;
        }
    }

    private long uncommitted(Admin kafka) throws InterruptedException, ExecutionException {
        List<TopicPartition> partitions = kafka.describeTopics(List.of(topic)).allTopicNames().get().values().stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        Map<TopicPartition, OffsetAndMetadata> committed = kafka.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
        long read = 0;
        for (var first : offsets(kafka, partitions, OffsetSpec.earliest()).entrySet()) {
            OffsetAndMetadata done = committed.get(first.getKey());
            read += Math.max(first.getValue().offset(), done == null ? 0 : done.offset());
        }
        long written = offsets(kafka, partitions, OffsetSpec.latest()).values().stream()
                .mapToLong(ListOffsetsResultInfo::offset)
                .sum();
        return Math.max(0, written - read);
    }

    private static Map<TopicPartition, ListOffsetsResultInfo> offsets(
            Admin kafka, List<TopicPartition> partitions, OffsetSpec which)
            throws InterruptedException, ExecutionException {
        return kafka.listOffsets(partitions.stream().collect(Collectors.toMap(each -> each, each -> which)))
                .all()
                .get();
    }
}
