package io.zeroprint.embedding;

import static io.zeroprint.embedding.GatedEmbedder.inBackground;
import static io.zeroprint.embedding.GatedEmbedder.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.zeroprint.testing.TestRedis;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.UnifiedJedis;

class CachingEmbedderTest {
    private static final Duration HOUR = Duration.ofHours(1);

    private final UnifiedJedis redis = TestRedis.empty();
    private final GatedEmbedder model = new GatedEmbedder();
    private final MeterRegistry metrics = new SimpleMeterRegistry();

    @AfterEach
    void close() {
        redis.close();
    }

    private CachingEmbedder replica(String id, Duration expiry) {
        return new CachingEmbedder(model, new VectorCache(redis, id, expiry), metrics);
    }

    private double counted(String source) {
        return metrics.counter("zeroprint.embedding.texts", "source", source).count();
    }

    @Test
    void aTextIsEmbeddedOnceAcrossCallsAndReplicas() {
        model.gate.complete(null);
        replica("e", HOUR).embed(List.of("a", "a"));

        assertThat(replica("e", HOUR).embed(List.of("bb", "a"))).containsExactly(vector("bb"), vector("a"));
        assertThat(model.calls).containsExactly(List.of("a"), List.of("bb"));
        assertThat(List.of(counted("model"), counted("cache"))).containsExactly(2.0, 2.0);
        assertThat(redis.keys("*")).hasSize(2).allMatch(key -> redis.ttl(key) > 0);
    }

    @Test
    void callersAtTheSameTimeShareAText() {
        CachingEmbedder embedder = replica("e", HOUR);
        var first = inBackground(embedder, "a");
        await().atMost(Duration.ofMinutes(1)).until(() -> model.calls.size() == 1);
        var second = inBackground(embedder, "a", "bb");
        await().atMost(Duration.ofMinutes(1)).until(() -> model.calls.size() == 2);
        model.gate.complete(null);

        assertThat(first.join()).containsExactly(vector("a"));
        assertThat(second.join()).containsExactly(vector("a"), vector("bb"));
        assertThat(model.calls).containsExactly(List.of("a"), List.of("bb"));
    }

    @Test
    void anotherEmbedderSharesNothingAndAnExpiryOfZeroKeepsNothing() {
        model.gate.complete(null);
        replica("e", HOUR).embed(List.of("a"));
        replica("other", HOUR).embed(List.of("a"));
        replica("third", Duration.ZERO).embed(List.of("a"));

        assertThat(model.calls).hasSize(3);
        assertThat(redis.keys("*")).hasSize(2);
    }

    @Test
    void aFailureIsNotRemembered() {
        model.gate.complete(null);
        CachingEmbedder embedder = replica("e", HOUR);

        assertThatThrownBy(() -> embedder.embed(List.of("a", "bad"))).hasMessage("a bad text");
        assertThat(embedder.embed(List.of("a"))).containsExactly(vector("a"));
    }
}
