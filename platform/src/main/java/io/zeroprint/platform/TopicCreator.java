package io.zeroprint.platform;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.zeroprint.contracts.Topic;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the missing topics from the table, before any channel connects. Existing topics are left as they are. */
@Singleton
final class TopicCreator {
    private final PlatformConfig.Topics config;
    private final Map<String, Object> kafka;

    TopicCreator(PlatformConfig.Topics config, @Identifier("default-kafka-broker") Map<String, Object> kafka) {
        this.config = config;
        this.kafka = new HashMap<>(kafka);
        this.kafka.keySet().removeIf(key -> !AdminClientConfig.configNames().contains(key));
    }

    void onStart(@Observes @Priority(1) StartupEvent event) throws InterruptedException {
        if (!config.create()) {
            return;
        }
        try (Admin admin = Admin.create(kafka)) {
            Set<String> existing = admin.listTopics().names().get();
            List<NewTopic> missing = Arrays.stream(Topic.values())
                    .filter(topic -> !existing.contains(topic.topicName()))
                    .map(this::describe)
                    .toList();
            for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
                awaitUnlessRaced(creation);
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException(
                    "Cannot create the topics on Kafka at " + kafka.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG)
                            + ": " + e.getMessage() + ". If they exist, set zeroprint.topics.create=false.",
                    e);
        }
    }

    private static void awaitUnlessRaced(KafkaFuture<Void> creation) throws InterruptedException, ExecutionException {
        try {
            creation.get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
    }

    private NewTopic describe(Topic topic) {
        int partitions = config.partitions().orElse(topic.partitions());
        return new NewTopic(topic.topicName(), Optional.of(partitions), config.replicationFactor())
                .configs(Map.of(
                        TopicConfig.RETENTION_MS_CONFIG,
                        Long.toString(topic.retention().toMillis())));
    }
}
