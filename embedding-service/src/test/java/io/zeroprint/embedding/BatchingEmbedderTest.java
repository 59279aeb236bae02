package io.zeroprint.embedding;

import static io.zeroprint.embedding.GatedEmbedder.inBackground;
import static io.zeroprint.embedding.GatedEmbedder.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BatchingEmbedderTest {
    private final GatedEmbedder model = new GatedEmbedder();
    private final MeterRegistry metrics = new SimpleMeterRegistry();
    private final BatchingEmbedder embedder = new BatchingEmbedder(model, metrics);
    private CompletableFuture<List<float[]>> first;

    @BeforeEach
    void keepTheModelBusy() {
        first = inBackground(embedder, "a");
        await().atMost(Duration.ofMinutes(1)).until(() -> model.calls.size() == 1);
    }

    private void openOnceQueued(int texts) {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> metrics.get("zeroprint.embedding.queued").gauge().value() == texts);
        model.gate.complete(null);
    }

    @Test
    void callsThatWaitShareOneRound() {
        var second = inBackground(embedder, "bb", "ccc");
        var third = inBackground(embedder, "dddd");
        openOnceQueued(3);

        assertThat(first.join()).containsExactly(vector("a"));
        assertThat(second.join()).containsExactly(vector("bb"), vector("ccc"));
        assertThat(third.join()).containsExactly(vector("dddd"));
        assertThat(model.calls).hasSize(2);
    }

    @Test
    void aBadTextFailsOnlyItsOwnCall() {
        var bad = inBackground(embedder, "bad");
        var good = inBackground(embedder, "good");
        openOnceQueued(2);

        assertThatThrownBy(bad::join).hasRootCauseMessage("a bad text");
        assertThat(good.join()).containsExactly(vector("good"));
    }
}
