package io.zeroprint.platform.store;

import io.zeroprint.contracts.v1.Failure;
import io.zeroprint.contracts.v1.Recording;
import io.zeroprint.contracts.v1.Sample;
import io.zeroprint.contracts.v1.Ticket;
import io.zeroprint.contracts.v1.Vectors;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.fingerprint.Probe;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.UnifiedJedis;

/**
 * The vectors of recordings, {@link Vectors#pack packed} query by query: the prompt's, then each usable reply's. A
 * library fingerprint's lie beside its recording, once for each embedder; any other's go when its attempt ends.
 */
@Singleton
public final class Fingerprints {
    /** Vectors of two embedders are never compared. */
    public static final Failure EMBEDDER_CHANGED = new Failure(
            "embedder_changed",
            "The embedder changed during the audit, or its replicas differ. Ask again: no query is paid for twice.");

    private static final String CURRENT_EMBEDDER = "zp:embedder";

    private final UnifiedJedis redis;

    public Fingerprints(UnifiedJedis redis) {
        this.redis = redis;
    }

    /** Called by the embedding service, so that planning can tell which library fingerprints need embedding anew. */
    public void announceEmbedder(String id) {
        redis.set(CURRENT_EMBEDDER, id);
    }

    public Optional<String> currentEmbedder() {
        return Optional.ofNullable(redis.get(CURRENT_EMBEDDER));
    }

    public void keepForAttempt(Ticket ticket, String side, byte[] vectors) {
        redis.hset(attemptKey(ticket), bytes(side), vectors);
        redis.pexpireAt(attemptKey(ticket), ticket.expiry());
    }

    public void keepForLibrary(String recording, String embedder, byte[] vectors) {
        redis.hset(recordingKey(recording), field(embedder), vectors);
    }

    public boolean inLibrary(String recording, String embedder) {
        return redis.hexists(recordingKey(recording), field(embedder));
    }

    public Optional<Fingerprint> ofAttempt(
            String name, Ticket ticket, String side, Recording recording, String embedder) {
        return assemble(name, recording, embedder, redis.hget(attemptKey(ticket), bytes(side)));
    }

    /** Empty until an audit or a scan has had this recording embedded by {@code embedder}. */
    public Optional<Fingerprint> ofLibrary(String name, String id, Recording recording, String embedder) {
        return assemble(name, recording, embedder, redis.hget(recordingKey(id), field(embedder)));
    }

    private static Optional<Fingerprint> assemble(
            String name, Recording recording, String embedder, byte @Nullable [] packed) {
        if (packed == null) {
            return Optional.empty();
        }
        List<float[]> vectors = Vectors.unpack(packed, recording.querySet().size() + recording.usableReplies());
        List<Probe> probes = new ArrayList<>();
        int at = 0;
        for (List<Sample> samples : recording.samples()) {
            List<String> texts = Sample.texts(samples);
            probes.add(new Probe(vectors.get(at), texts, vectors.subList(at + 1, at + 1 + texts.size())));
            at += 1 + texts.size();
        }
        return Optional.of(new Fingerprint(name, recording.querySet(), embedder, probes));
    }

    private static byte[] attemptKey(Ticket ticket) {
        return bytes("zp:vectors:" + ticket.key());
    }

    private static byte[] recordingKey(String recording) {
        return bytes("zp:recording:" + recording);
    }

    private static byte[] field(String embedder) {
        return bytes("vectors:v1:" + embedder);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
