package io.zeroprint.contracts.endpoint;

import io.zeroprint.contracts.Json;
import io.zeroprint.contracts.v1.Target;
import java.util.Arrays;

/** Tells when two targets are one model asked in one way, and so may share replies. */
public final class TargetIdentity {
    private TargetIdentity() {}

    /** Part of every reply's cache key, so its definition never changes. */
    public static String of(Target target) {
        return Json.hash(Arrays.asList(
                target.apiOrDefault(),
                target.url(),
                target.model(),
                target.credential(),
                target.system(),
                target.extraBody()));
    }
}
