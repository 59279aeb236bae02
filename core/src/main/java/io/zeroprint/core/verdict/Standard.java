package io.zeroprint.core.verdict;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.score.ScorerKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scorer together with its way to a threshold. */
interface Standard {
    ScorerKind scorer();

    /** Null when it depends on the pair. */
    @Nullable
    Double fixedThreshold();

    /** For a pair whose replies are usable. */
    Ruling rule(Fingerprint source, Fingerprint suspect);

    /** What a reader of this ruling should know about the threshold. */
    List<Warning> cautions(Fingerprint source, Fingerprint suspect, Ruling ruling);

    @Nullable
    Interval interval(Fingerprint source, Fingerprint suspect);

    List<Evidence> evidence(Fingerprint source, Fingerprint suspect);
}
