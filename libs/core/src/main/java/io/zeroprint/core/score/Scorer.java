package io.zeroprint.core.score;

import io.zeroprint.core.fingerprint.Fingerprint;

/** How alike two fingerprints of one query set are. Thread-safe. */
@FunctionalInterface
public interface Scorer {
    /** From 0 to 1, on the queries that both have answered; NaN when those cannot support a score. */
    double similarity(Fingerprint first, Fingerprint second);
}
