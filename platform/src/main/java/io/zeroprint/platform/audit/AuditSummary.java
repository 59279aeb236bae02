package io.zeroprint.platform.audit;

import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Verdict;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of the list of audits.
 *
 * @param state {@link #RUNNING}, or the outcome
 */
public record AuditSummary(
        String id,
        AuditRequest.Kind kind,
        String state,
        @Nullable String source,
        @Nullable String suspect,
        @Nullable Double similarity,
        @Nullable Double threshold,
        Instant createdAt,
        @Nullable Instant finishedAt) {

    public static final String RUNNING = "RUNNING";

    static AuditSummary of(Audit audit, @Nullable Verdict verdict) {
        Plan plan = audit.plan();
        return new AuditSummary(
                audit.id(),
                plan == null ? AuditRequest.Kind.AUDIT : plan.kind(),
                verdict == null ? RUNNING : verdict.outcome().name(),
                plan == null ? null : name(plan.withRole(Plan.Role.SOURCE)),
                plan == null ? null : name(plan.withRole(Plan.Role.SUSPECT)),
                verdict == null ? null : verdict.similarity(),
                verdict == null ? null : verdict.threshold(),
                audit.createdAt(),
                verdict == null ? null : verdict.finishedAt());
    }

    private static @Nullable String name(List<Plan.Side> sides) {
        return switch (sides.size()) {
            case 0 -> null;
            case 1 -> sides.get(0).target().label();
            default -> sides.size() + " models";
        };
    }
}
