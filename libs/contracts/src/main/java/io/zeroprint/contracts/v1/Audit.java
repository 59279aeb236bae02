package io.zeroprint.contracts.v1;

import com.fasterxml.jackson.databind.JsonNode;
import io.zeroprint.contracts.Json;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stored record of an audit, at its latest attempt.
 *
 * @param request null, like {@code plan}, when the request was refused: a bad request might hold a key
 * @param awaited the sides whose fingerprints this attempt has to make
 */
public record Audit(
        int version,
        Ticket ticket,
        Instant createdAt,
        @Nullable AuditRequest request,
        @Nullable Plan plan,
        List<String> awaited,
        @Nullable JsonNode correlation) {

    public static final int VERSION = 1;

    public Audit {
        correlation = correlation == null || correlation.isNull() ? null : correlation;
    }

    public String id() {
        return ticket.auditId();
    }

    /** The plan of an audit that was accepted. */
    public Plan acceptedPlan() {
        if (plan == null) {
            throw new IllegalStateException("audit " + id() + " was refused and has no plan");
        }
        return plan;
    }

    /** Whether {@code other} would be refused under this audit's id. A refused request holds no claim to its id. */
    public boolean conflictsWith(AuditRequest other) {
        return request != null && !Json.hash(request.withId(null)).equals(Json.hash(other.withId(null)));
    }
}
