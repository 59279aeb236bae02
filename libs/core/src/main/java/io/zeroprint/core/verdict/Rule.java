package io.zeroprint.core.verdict;

import io.zeroprint.core.query.Method;
import io.zeroprint.core.reference.Reference;
import org.jspecify.annotations.Nullable;

/**
 * How to decide.
 *
 * @param threshold an explicit τ, which always means the paper's rule; null takes the threshold from the panel, or
 *     from the method's preset when there is no panel
 * @param falseAlarmRate the rate that a threshold from a panel is set for
 * @param reference the right answers and the known models, when the queries are questions
 * @param original whether to decide as version 1.0 did, so that its verdicts can be recomputed
 */
public record Rule(
        Method method,
        @Nullable Double threshold,
        double falseAlarmRate,
        @Nullable Reference reference,
        boolean original) {
    public Rule(Method method, @Nullable Double threshold, double falseAlarmRate, @Nullable Reference reference) {
        this(method, threshold, falseAlarmRate, reference, false);
    }

    public Rule(Method method, @Nullable Double threshold, double falseAlarmRate) {
        this(method, threshold, falseAlarmRate, null);
    }
}
