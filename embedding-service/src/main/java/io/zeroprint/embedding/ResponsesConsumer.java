package io.zeroprint.embedding;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Handles several messages at once, so that their texts can share batches. The pool's size bounds every queue. */
@Singleton
final class ResponsesConsumer {
    private final ResponsesHandler handler;

    ResponsesConsumer(ResponsesHandler handler) {
        this.handler = handler;
    }

    @Incoming("embedding-in")
    @Blocking(value = "embedding", ordered = false)
    void on(ConsumerRecord<String, byte[]> record) {
        handler.handle(record);
    }
}
