package io.zeroprint.contracts.v1;

import io.zeroprint.core.clean.Cleaner;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.query.QuerySet;
import io.zeroprint.core.verdict.Rule;
import io.zeroprint.core.verdict.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request with everything resolved. It is fixed when the audit is first recorded.
 *
 * @param threshold the request's explicit τ, if any
 * @param warnings what planning noticed, for the verdict
 * @param reference what questions are judged by; null under a preset that asks none
 * @param rules the version of the rules by which replies are cleaned; null in a plan from before there were any, whose
 *     verdict is made from the replies as they are
 */
public record Plan(
        AuditRequest.Kind kind,
        Method method,
        QuerySet querySet,
        List<Side> sides,
        int budget,
        @Nullable Double threshold,
        double falseAlarmRate,
        List<Warning> warnings,
        @Nullable ReferenceList reference,
        @Nullable Integer rules) {

    public Plan(
            AuditRequest.Kind kind,
            Method method,
            QuerySet querySet,
            List<Side> sides,
            int budget,
            @Nullable Double threshold,
            double falseAlarmRate,
            List<Warning> warnings,
            @Nullable ReferenceList reference) {
        this(kind, method, querySet, sides, budget, threshold, falseAlarmRate, warnings, reference, Cleaner.RULES);
    }

    public Plan(
            AuditRequest.Kind kind,
            Method method,
            QuerySet querySet,
            List<Side> sides,
            int budget,
            @Nullable Double threshold,
            double falseAlarmRate,
            List<Warning> warnings) {
        this(kind, method, querySet, sides, budget, threshold, falseAlarmRate, warnings, null);
    }

    /** What a side is to the comparison. A scan has one SOURCE for each fingerprint in the library. */
    public enum Role {
        SOURCE,
        SUSPECT,
        PANEL
    }

    /**
     * One model of an audit. An endpoint has a {@code replySet}; a library fingerprint has a {@code recording}.
     *
     * @param id its field in the request, such as {@code source} or {@code suspects[2]}
     */
    public record Side(
            String id,
            Role role,
            Target target,
            @Nullable String replySet,
            @Nullable String recording) {
        public boolean live() {
            return recording == null;
        }
    }

    public List<Side> withRole(Role role) {
        return sides.stream().filter(side -> side.role() == role).toList();
    }

    public Side side(String id) {
        return sides.stream()
                .filter(side -> side.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the audit has no side " + id));
    }

    public Rule rule() {
        return new Rule(method, threshold, falseAlarmRate, null, rules == null);
    }

    /** Whether what is not a model's own answer is set aside. */
    public boolean cleans() {
        return rules != null;
    }

    /** The same plan for a new attempt, which is judged by today's rules. */
    public Plan underCurrentRules() {
        return new Plan(kind, method, querySet, sides, budget, threshold, falseAlarmRate, warnings, reference);
    }

    /** Whether its replies are embedded. */
    public boolean embeds() {
        return !Preset.asksQuestions(method.preset());
    }

    /** The replies wanted of each endpoint. */
    public int repliesWanted() {
        return method.requestsFor(querySet);
    }
}
