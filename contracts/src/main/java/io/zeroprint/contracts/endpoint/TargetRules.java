package io.zeroprint.contracts.endpoint;

import io.zeroprint.contracts.Names;
import io.zeroprint.contracts.v1.Target;
import io.zeroprint.core.BadInputException;

/** Checks one target of a request. A refusal never repeats a value, which might be a key. */
public final class TargetRules {
    private TargetRules() {}

    /** @param field the target's place in the request, such as {@code source} */
    public static void check(String field, Target target) {
        if (target.fingerprint() != null) {
            Names.check(field + ".fingerprint", target.fingerprint());
            if (!target.equals(Target.stored(target.fingerprint()))) {
                throw new BadInputException(field + ".fingerprint", "stands alone: give it or an endpoint, not both");
            }
            return;
        }
        if (target.url() == null || target.url().isBlank()) {
            throw new BadInputException(field + ".url", "is required, unless the target names a fingerprint");
        }
        if (target.saveAs() != null) {
            Names.check(field + ".saveAs", target.saveAs());
        }
    }
}
