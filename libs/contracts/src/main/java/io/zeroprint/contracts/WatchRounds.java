package io.zeroprint.contracts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.MethodRequest;
import io.zeroprint.contracts.v1.SamplingRequest;
import io.zeroprint.contracts.v1.Target;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Query;
import io.zeroprint.core.query.Sampling;
import io.zeroprint.core.watch.Round;
import java.util.List;

/** How a watch's rounds of prompts travel: as requests of the kind {@code check}. */
public final class WatchRounds {
    /** Marks a check that asks its own queries, and keeps the replies for its watch. */
    public static final String PRESET = "watch";

    private WatchRounds() {}

    public static boolean isPresetOf(Method method) {
        return PRESET.equals(method.preset());
    }

    /** The request that asks {@code round} of {@code target}, with a budget of exactly its queries. */
    public static AuditRequest request(String id, Target target, Round round) {
        List<Query> queries = Facts.querySet(round.prompts()).queries();
        SamplingRequest sampling = new SamplingRequest(round.temperature(), null, null, Round.MAX_TOKENS);
        MethodRequest method = new MethodRequest(
                PRESET, null, null, round.repeats(), null, null, null, null, null, sampling, null, queries);
        return new AuditRequest(
                null,
                id,
                AuditRequest.Kind.CHECK,
                target,
                null,
                null,
                method,
                round.queries(),
                null,
                null,
                null,
                null,
                null);
    }

    /** The method of such a request. */
    public static Method method(MethodRequest asked) {
        Sampling sampling = new Sampling(0.0, null, null, Round.MAX_TOKENS);
        return asked.applyTo(new Method(PRESET, 1, 0, 1, 0, 3, 10, 0.001, 1, sampling));
    }

    /** A round's settings without the mark, to be checked as any request's are. Others come back as they are. */
    static MethodRequest unmarked(AuditRequest request, MethodRequest method) {
        if (!PRESET.equals(method.preset())
                || request.kindOrDefault() != AuditRequest.Kind.CHECK
                || method.queries() == null) {
            return method;
        }
        ObjectNode fields = Json.MAPPER.valueToTree(method);
        return Json.MAPPER.convertValue(fields.put("preset", "wide"), MethodRequest.class);
    }
}
