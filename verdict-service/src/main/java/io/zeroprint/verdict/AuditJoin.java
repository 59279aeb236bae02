package io.zeroprint.verdict;

import io.zeroprint.contracts.Json;
import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.JacobianMessage;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Ticket;
import io.zeroprint.contracts.v1.VerdictBuilder;
import io.zeroprint.platform.audit.AuditStore;
import io.zeroprint.platform.audit.Endings;
import io.zeroprint.platform.audit.Ledger;
import io.zeroprint.platform.scan.CandidateEmbedding;
import io.zeroprint.platform.scan.ScanPreparation;
import io.zeroprint.platform.store.Script;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import redis.clients.jedis.UnifiedJedis;

/** Waits for every side of an attempt, then has it decided. A scan is left to the {@link ScanWorker}. */
@Singleton
final class AuditJoin {
    private static final Script ADD = Script.of("""
            if redis.call('EXISTS', 'zp:running:' .. ARGV[1]) == 0 then return end
            redis.call('HSETNX', 'zp:reports:' .. ARGV[1], ARGV[2], ARGV[3])""");

    private final UnifiedJedis redis;
    private final AuditStore audits;
    private final Ledger ledger;
    private final Endings endings;
    private final AuditDecider decider;

    AuditJoin(UnifiedJedis redis, AuditStore audits, Ledger ledger, Endings endings, AuditDecider decider) {
        this.redis = redis;
        this.audits = audits;
        this.ledger = ledger;
        this.endings = endings;
        this.decider = decider;
    }

    void add(JacobianMessage message) {
        audits.find(message.ticket()).ifPresent(audit -> add(audit, message));
    }

    /** By side, once all that the attempt awaits have come; until then none. */
    Map<String, JacobianMessage> reports(Audit audit) {
        Map<String, String> stored =
                redis.hgetAll("zp:reports:" + audit.ticket().key());
        Map<String, JacobianMessage> reports = new HashMap<>();
        if (stored.size() >= audit.awaited().size()) {
            stored.forEach((side, json) -> reports.put(side, Json.read(json, JacobianMessage.class)));
        }
        return reports;
    }

    private void add(Audit audit, JacobianMessage message) {
        Ticket ticket = audit.ticket();
        Plan plan = audit.acceptedPlan();
        Plan.Side side = CandidateEmbedding.side(plan, message.side());
        boolean oneOfMany = side.role() == Plan.Role.SUSPECT
                && plan.withRole(Plan.Role.SUSPECT).size() > 1;
        if (message.failure() != null && !oneOfMany) {
            // At once, so that the other sides stop spending.
            endings.fail(ticket, AuditDecider.named(side, message.failure()));
        } else if (plan.kind() == AuditRequest.Kind.CHECK) {
            endings.end(
                    audit,
                    new VerdictBuilder(audit, Instant.now())
                            .sides(ledger.report(ticket, side), null)
                            .build());
        } else if (CandidateEmbedding.includes(side.id())) {
            new ScanPreparation(redis, ticket).embedded(Objects.requireNonNull(side.recording()));
        } else {
            ADD.run(redis, ticket.key(), side.id(), Json.text(message));
            Map<String, JacobianMessage> reports = plan.streams() ? Map.of() : reports(audit);
            if (!reports.isEmpty()) {
                decider.decide(audit, reports);
            }
        }
    }
}
