package io.zeroprint.platform.plan;

import io.zeroprint.contracts.Json;
import io.zeroprint.contracts.v1.Estimate;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Target;
import io.zeroprint.core.query.Query;
import io.zeroprint.core.query.Sampling;
import io.zeroprint.platform.store.ReplyCache;
import java.util.Arrays;

/** Counts what a plan has still to pay for. */
final class Pricing {
    /** Tokens that a chat template and a server's own system prompt may add. */
    private static final int TEMPLATE_TOKENS = 64;

    private Pricing() {}

    static Estimate estimate(Plan plan, ReplyCache replies) {
        return new Estimate(
                plan.method().preset(),
                plan.querySet().id(),
                plan.budget(),
                plan.sides().stream()
                        .filter(side -> side.id().equals("source") || side.role() == Plan.Role.SUSPECT)
                        .map(side -> cost(plan, side, replies))
                        .toList());
    }

    private static Estimate.Cost cost(Plan plan, Plan.Side side, ReplyCache replies) {
        Target target = side.target();
        Sampling sampling = plan.method().sampling();
        String replySet = side.replySet();
        int toSend = 0;
        long input = 0;
        if (replySet != null) {
            for (Query query : plan.querySet().queries()) {
                int repeats = plan.method().repeatsOf(query);
                int missing =
                        repeats - replies.cached(ReplyCache.key(target, replySet, sampling, query.text()), repeats);
                int bytes = Json.bytes(Arrays.asList(query.text(), target.system(), target.template())).length;
                toSend += missing;
                input += (long) missing * (bytes + TEMPLATE_TOKENS);
            }
        }
        int wanted = plan.repliesWanted();
        return new Estimate.Cost(
                side.id(),
                target.label(),
                wanted,
                wanted - toSend,
                toSend,
                input,
                (long) toSend * sampling.maxTokens());
    }
}
