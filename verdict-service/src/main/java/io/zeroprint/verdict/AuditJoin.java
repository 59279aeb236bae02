package io.zeroprint.verdict;

import io.zeroprint.contracts.Json;
import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.Failure;
import io.zeroprint.contracts.v1.JacobianMessage;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Recording;
import io.zeroprint.contracts.v1.Ticket;
import io.zeroprint.contracts.v1.VerdictBuilder;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.platform.audit.AuditStore;
import io.zeroprint.platform.audit.Endings;
import io.zeroprint.platform.audit.Ledger;
import io.zeroprint.platform.store.Fingerprints;
import io.zeroprint.platform.store.Recordings;
import io.zeroprint.platform.store.Script;
import io.zeroprint.platform.store.StoredFactors;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import redis.clients.jedis.UnifiedJedis;

/** Waits for every side of an attempt, then loads the fingerprints and ends the audit. */
@Singleton
final class AuditJoin {
    private static final Script ADD = Script.of("""
            if redis.call('EXISTS', 'zp:running:' .. ARGV[1]) == 0 then return {} end
            local key = 'zp:reports:' .. ARGV[1]
            redis.call('HSETNX', key, ARGV[2], ARGV[3])
            if redis.call('HLEN', key) < tonumber(ARGV[4]) then return {} end
            return redis.call('HVALS', key)""");

    private static final int HEAP_PER_STORED_BYTE = 3;

    private final UnifiedJedis redis;
    private final AuditStore audits;
    private final Recordings recordings;
    private final Fingerprints fingerprints;
    private final StoredFactors factors;
    private final Ledger ledger;
    private final Endings endings;
    private final ReferenceReader references;
    private final long heap;

    @Inject
    AuditJoin(
            UnifiedJedis redis,
            AuditStore audits,
            Recordings recordings,
            Fingerprints fingerprints,
            Ledger ledger,
            Endings endings) {
        this(
                redis,
                audits,
                recordings,
                fingerprints,
                ledger,
                endings,
                Runtime.getRuntime().maxMemory());
    }

    AuditJoin(
            UnifiedJedis redis,
            AuditStore audits,
            Recordings recordings,
            Fingerprints fingerprints,
            Ledger ledger,
            Endings endings,
            long heap) {
        this.heap = heap;
        this.references = new ReferenceReader(recordings::get);
        this.redis = redis;
        this.audits = audits;
        this.recordings = recordings;
        this.fingerprints = fingerprints;
        this.factors = new StoredFactors(redis);
        this.ledger = ledger;
        this.endings = endings;
    }

    void add(JacobianMessage message) {
        audits.find(message.ticket()).ifPresent(audit -> add(audit, message));
    }

    private void add(Audit audit, JacobianMessage message) {
        Ticket ticket = audit.ticket();
        Plan plan = audit.acceptedPlan();
        Plan.Side side = plan.side(message.side());
        boolean oneOfMany = side.role() == Plan.Role.SUSPECT
                && plan.withRole(Plan.Role.SUSPECT).size() > 1;
        if (message.failure() != null && !oneOfMany) {
            // At once, so that the other sides stop spending.
            endings.fail(ticket, named(side, message.failure()));
        } else if (plan.kind() == AuditRequest.Kind.CHECK) {
            endings.end(
                    audit,
                    new VerdictBuilder(audit, Instant.now())
                            .sides(ledger.report(ticket, side), null)
                            .build());
        } else {
            Map<String, JacobianMessage> reports = new HashMap<>();
            if (ADD.run(
                            redis,
                            ticket.key(),
                            side.id(),
                            Json.text(message),
                            audit.awaited().size())
                    instanceof List<?> all) {
                all.stream()
                        .map(json -> Json.read(json.toString(), JacobianMessage.class))
                        .forEach(report -> reports.put(report.side(), report));
            }
            if (!reports.isEmpty()) {
                decide(audit, reports);
            }
        }
    }

    private void decide(Audit audit, Map<String, JacobianMessage> reports) {
        Ticket ticket = audit.ticket();
        List<String> embedders = reports.values().stream()
                .filter(report -> report.failure() == null)
                .map(JacobianMessage::embedder)
                .distinct()
                .toList();
        if (embedders.size() > 1) {
            endings.fail(ticket, Fingerprints.EMBEDDER_CHANGED);
            return;
        }
        String embedder = embedders.isEmpty() ? fingerprints.currentEmbedder().orElse("") : embedders.get(0);
        // The store, not the messages, says which recordings count: it is what a bundle is made from.
        Map<String, String> held = recordings.of(audit);
        long needed = HEAP_PER_STORED_BYTE * recordings.bytes(held.values());
        if (needed > heap) {
            // Running out of memory would stop every other audit too, at each redelivery.
            String message = "Comparing these %d fingerprints needs about %d MB, and the verdict service has a heap of"
                    + " %d MB. Give it more (-Xmx), then ask again: no query is paid for twice.";
            endings.fail(ticket, new Failure("too_large", message.formatted(held.size(), needed >> 20, heap >> 20)));
            return;
        }
        List<SideResult> results = new ArrayList<>();
        for (Plan.Side side : audit.acceptedPlan().sides()) {
            Ledger.Spend spend = ledger.spend(ticket, side);
            JacobianMessage report = reports.get(side.id());
            if (report != null && report.failure() != null) {
                results.add(new SideResult.Failed(side, spend, named(side, report.failure())));
                continue;
            }
            String id = held.getOrDefault(side.id(), "");
            Recording recording = recordings.get(id);
            Optional<Fingerprint> fingerprint = audit.acceptedPlan().embeds()
                    ? fingerprints.ofSide(audit, side, id, recording, embedder)
                    : Optional.of(recording.texts(side.target().label()));
            if (fingerprint.isEmpty()) {
                endings.fail(ticket, Fingerprints.EMBEDDER_CHANGED);
                return;
            }
            if (StoredFactors.usedBy(audit.acceptedPlan()) && side.role() != Plan.Role.PANEL) {
                factors.attach(ticket, side, recording, fingerprint.get());
            }
            results.add(new SideResult.Ready(side, spend, id, recording, fingerprint.get()));
        }
        endings.end(audit, VerdictComposer.compose(audit, results, references, Instant.now()));
    }

    private static Failure named(Plan.Side side, Failure failure) {
        return new Failure(failure.code(), SideResult.describe(side) + ": " + failure.message(), failure.field());
    }
}
