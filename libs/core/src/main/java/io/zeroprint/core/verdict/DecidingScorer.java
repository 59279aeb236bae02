package io.zeroprint.core.verdict;

import io.zeroprint.core.fingerprint.Fingerprint;
import java.util.List;

/**
 * A scorer that can decide audits, with its calibration, evidence and wording. To add one, give it a package under
 * {@code core.scorers}, and a line in the {@code META-INF/services} file of this interface's name.
 */
public interface DecidingScorer {
    /** The verdict's {@code scorer}. */
    String id();

    ScorerWording wording();

    /** Whether it can decide under this rule, with or without a usable panel. */
    boolean applies(Rule rule, boolean hasPanel);

    /** @param comparisons how many rulings share the rule's false-alarm rate */
    Decider decider(List<Fingerprint> panel, Rule rule, int comparisons);

    /** What its {@link ScanScreen} reads in place of the whole fingerprint. */
    byte[] summary(Fingerprint fingerprint, Rule rule);

    /** What a summary depends on, apart from the replies and the query set. */
    default String summaryBasis(Fingerprint fingerprint, Rule rule) {
        return "";
    }

    /** Whether a summary depends on more than the replies' texts. */
    default boolean summaryNeedsVectors() {
        return false;
    }
}
