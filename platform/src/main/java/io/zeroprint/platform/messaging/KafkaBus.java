package io.zeroprint.platform.messaging;

import io.smallrye.reactive.messaging.TracingMetadata;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import io.zeroprint.contracts.Json;
import io.zeroprint.contracts.Topic;
import io.zeroprint.contracts.v1.StageMessage;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;

/**
 * One outgoing channel, and so one producer, for all the topics that a process writes. It is made on first use, so
 * that beans which are needed before the channels connect may hold it.
 */
@ApplicationScoped
class KafkaBus implements Bus {
    private final Emitter<byte[]> emitter;
    private final Parcels parcels;

    // The buffer is bounded by the callers, who wait.
    KafkaBus(
            @Channel("bus-out") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) Emitter<byte[]> emitter,
            Parcels parcels) {
        this.emitter = emitter;
        this.parcels = parcels;
    }

    @Override
    public void publishAll(Topic topic, List<Keyed> messages) {
        CompletableFuture<?>[] acknowledged =
                messages.stream().map(keyed -> send(topic, keyed)).toArray(CompletableFuture<?>[]::new);
        try {
            CompletableFuture.allOf(acknowledged).get();
        } catch (ExecutionException e) {
            throw new OutageException("Kafka did not take a message for " + topic.topicName(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new OutageException("interrupted while publishing to " + topic.topicName(), e);
        }
    }

    private CompletableFuture<Void> send(Topic topic, Keyed keyed) {
        byte[] json =
                keyed.message() instanceof StageMessage staged ? parcels.wrap(staged) : Json.bytes(keyed.message());
        String trace =
                keyed.message() instanceof StageMessage staged ? staged.ticket().trace() : null;
        CompletableFuture<Void> acknowledged = new CompletableFuture<>();
        Message<byte[]> message = Message.of(json)
                .addMetadata(TracingMetadata.withCurrent(Traces.within(trace)))
                .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                        .withTopic(topic.topicName())
                        .withKey(keyed.key())
                        .build())
                .withAck(() -> {
                    acknowledged.complete(null);
                    return CompletableFuture.completedFuture(null);
                })
                .withNack(error -> {
                    acknowledged.completeExceptionally(error);
                    return CompletableFuture.completedFuture(null);
                });
        try {
            emitter.send(message);
        } catch (IllegalStateException notConnected) {
            acknowledged.completeExceptionally(notConnected);
        }
        return acknowledged;
    }
}
