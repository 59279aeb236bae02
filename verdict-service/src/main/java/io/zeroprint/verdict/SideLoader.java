package io.zeroprint.verdict;

import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Recording;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.platform.audit.Ledger;
import io.zeroprint.platform.store.Fingerprints;
import io.zeroprint.platform.store.Recordings;
import io.zeroprint.platform.store.StoredFactors;
import redis.clients.jedis.UnifiedJedis;

/** Loads one side in full: its replies, vectors, Jacobian and spending. */
record SideLoader(UnifiedJedis redis) {
    /** @throws EmbedderChangedException when {@code embedder} has not embedded it */
    SideResult.Ready load(Audit audit, Plan.Side side, String id, String embedder) {
        Plan plan = audit.acceptedPlan();
        Recording recording = new Recordings(redis).get(id);
        Fingerprint fingerprint = plan.embeds()
                ? new Fingerprints(redis)
                        .ofSide(audit, side, id, recording, embedder)
                        .orElseThrow(EmbedderChangedException::new)
                : recording.texts(side.target().label());
        if (StoredFactors.usedBy(plan) && side.role() != Plan.Role.PANEL) {
            new StoredFactors(redis).attach(audit.ticket(), side, recording, fingerprint);
        }
        return new SideResult.Ready(side, new Ledger(redis).spend(audit.ticket(), side), id, recording, fingerprint);
    }
}
