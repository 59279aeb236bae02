package io.zeroprint.platform.store;

import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Recording;
import io.zeroprint.contracts.v1.Ticket;
import io.zeroprint.core.clean.Cleaner;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.jacobian.JacobianFactors;
import java.nio.charset.StandardCharsets;
import redis.clients.jedis.UnifiedJedis;

/**
 * The {@link JacobianFactors} of cleaned fingerprints, under their recording's own α. They lie beside the vectors that
 * they were fitted from, and go when those do.
 */
public final class StoredFactors {
    private static final String FIELD = "factors:v1:" + Cleaner.RULES + ":";

    private final UnifiedJedis redis;

    public StoredFactors(UnifiedJedis redis) {
        this.redis = redis;
    }

    /** Whether a plan's sides have any. The first release's plans are judged on uncleaned replies. */
    public static boolean usedBy(Plan plan) {
        return plan.embeds() && plan.cleans();
    }

    public void keepForAttempt(Ticket ticket, String side, byte[] factors) {
        new Fingerprints(redis).keepForAttempt(ticket, FIELD + side, factors);
    }

    public void keepForLibrary(String recording, String embedder, byte[] factors) {
        RecordingFields.put(redis, recording, FIELD + embedder, factors);
    }

    /** Hands a side's fingerprint its factors. One that was stored without any gets them now. */
    public void attach(Ticket ticket, Plan.Side side, Recording recording, Fingerprint fingerprint) {
        String library = side.recording();
        byte[] factors = library == null
                ? redis.hget(Fingerprints.attemptKey(ticket), (FIELD + side.id()).getBytes(StandardCharsets.UTF_8))
                : RecordingFields.get(redis, library, FIELD + fingerprint.embedderId());
        if (factors == null) {
            factors = JacobianFactors.fit(fingerprint, recording.method().alpha());
            if (library != null) {
                keepForLibrary(library, fingerprint.embedderId(), factors);
            }
        }
        JacobianFactors.attach(fingerprint, factors);
    }
}
