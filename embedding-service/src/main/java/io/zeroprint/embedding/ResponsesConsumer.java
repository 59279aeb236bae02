package io.zeroprint.embedding;

import io.smallrye.reactive.messaging.annotations.Blocking;
import io.zeroprint.contracts.v1.ResponsesMessage;
import io.zeroprint.platform.messaging.Inbox;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Handles several messages at once, so that their texts can share batches. The pool's size bounds every queue. */
@Singleton
final class ResponsesConsumer {
    private final Inbox inbox;
    private final EmbeddingStage stage;

    ResponsesConsumer(Inbox inbox, EmbeddingStage stage) {
        this.inbox = inbox;
        this.stage = stage;
    }

    @Incoming("embedding-in")
    @Blocking(value = "embedding", ordered = false)
    void on(ConsumerRecord<String, byte[]> record) {
        inbox.handle("embedding", record, ResponsesMessage.class, stage::embed);
    }
}
