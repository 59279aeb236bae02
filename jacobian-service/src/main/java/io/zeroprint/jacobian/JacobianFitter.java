package io.zeroprint.jacobian;

import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.JacobianMessage;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.core.jacobian.JacobianFactors;
import io.zeroprint.platform.store.Fingerprints;
import io.zeroprint.platform.store.Recordings;
import io.zeroprint.platform.store.StoredFactors;
import jakarta.inject.Singleton;
import redis.clients.jedis.UnifiedJedis;

/** Fits the Jacobian of a side whose vectors are all stored, and keeps its factors with the fingerprint. */
@Singleton
final class JacobianFitter {
    private final Recordings recordings;
    private final Fingerprints fingerprints;
    private final StoredFactors factors;

    JacobianFitter(UnifiedJedis redis) {
        this.recordings = new Recordings(redis);
        this.fingerprints = new Fingerprints(redis);
        this.factors = new StoredFactors(redis);
    }

    void fit(Audit audit, JacobianMessage report) {
        String id = report.recording();
        if (id == null || !StoredFactors.usedBy(audit.acceptedPlan())) {
            return;
        }
        Plan.Side side = audit.acceptedPlan().side(report.side());
        recordings
                .find(id)
                .ifPresent(recording -> fingerprints
                        .ofSide(audit, side, id, recording, report.embedder())
                        .ifPresent(fingerprint -> {
                            byte[] fitted = JacobianFactors.fit(
                                    fingerprint, recording.method().alpha());
                            if (side.live()) {
                                factors.keepForAttempt(audit.ticket(), side.id(), fitted);
                            }
                            if (!side.live() || side.target().saveAs() != null) {
                                factors.keepForLibrary(id, report.embedder(), fitted);
                            }
                        }));
    }
}
