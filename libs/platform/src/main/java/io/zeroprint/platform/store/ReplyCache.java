package io.zeroprint.platform.store;

import io.zeroprint.contracts.Json;
import io.zeroprint.contracts.endpoint.TargetIdentity;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Target;
import io.zeroprint.core.Hashes;
import io.zeroprint.core.query.Sampling;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import redis.clients.jedis.UnifiedJedis;

/** Where paid replies are kept. The prober writes them, and only a connection check's expire. */
@Singleton
public final class ReplyCache {
    private final UnifiedJedis redis;

    public ReplyCache(UnifiedJedis redis) {
        this.redis = redis;
    }

    /** A hash from the repeat's index to its sample as JSON. {@code v1} is the format's version. */
    public static String key(Target target, String replySet, Sampling sampling, String prompt) {
        return "zp:replies:v1:" + Hashes.of(TargetIdentity.of(target), replySet, Json.hash(sampling), prompt);
    }

    /** The keys of all that {@code plan} asks of one side; none for a stored fingerprint. */
    public static List<String> keys(Plan plan, Plan.Side side) {
        String replySet = side.replySet();
        if (replySet == null) {
            return List.of();
        }
        return plan.querySet().queries().stream()
                .map(query -> key(side.target(), replySet, plan.method().sampling(), query.text()))
                .toList();
    }

    /** Holds the generation that the last {@code fresh} request for this target started. */
    public static String generationKey(Target target) {
        return "zp:generation:" + TargetIdentity.of(target);
    }

    public String generation(Target target) {
        return Objects.requireNonNullElse(redis.get(generationKey(target)), "0");
    }

    /** @param side a live one */
    public CacheReview review(Plan plan, Plan.Side side) {
        String replySet = Objects.requireNonNull(side.replySet());
        return new CacheReview(
                redis,
                plan,
                side,
                prompt -> key(side.target(), replySet, plan.method().sampling(), prompt));
    }

    /** How many of the first {@code repeats} replies under {@code key} are there. */
    public int cached(String key, int repeats) {
        return (int) redis.hkeys(key).stream()
                .filter(repeat -> Integer.parseInt(repeat) < repeats)
                .count();
    }
}
