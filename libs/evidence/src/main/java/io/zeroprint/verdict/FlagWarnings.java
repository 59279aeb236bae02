package io.zeroprint.verdict;

import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.verdict.Finding;
import io.zeroprint.core.verdict.Warning;
import java.util.ArrayList;
import java.util.List;

/** Circumstances in which a flag should be confirmed; see docs/accuracy.md. */
final class FlagWarnings {
    private FlagWarnings() {}

    static List<Warning> of(Finding finding, AuditRequest.Kind kind, String embedder) {
        return of(finding, kind, embedder, false);
    }

    /** @param original whether to word them as version 1.0 did, whose scans missed their rate */
    static List<Warning> of(Finding finding, AuditRequest.Kind kind, String embedder, boolean original) {
        List<Warning> warnings = new ArrayList<>();
        if (finding.decision() != Finding.Decision.FLAGGED) {
            return warnings;
        }
        if (finding.calibration() == null && embedder.endsWith("-int8")) {
            warnings.add(new Warning(
                    "quantised_embedder",
                    "With a fixed threshold, the int8 embedder gives several times as many false alarms. Confirm this"
                            + " flag with a panel or the full-precision embedder; neither asks these models again."));
        }
        if (finding.calibration() != null
                && kind == AuditRequest.Kind.SCAN
                && !embedder.equals(Fingerprint.NO_EMBEDDER)) {
            warnings.add(
                    new Warning(
                            "scan_unconfirmed",
                            (original
                                            ? "Scans of large libraries give more false alarms than the stated rate."
                                            : "A scan has one panel for all of its pairs, and it may not suit this one.")
                                    + " Confirm this match with an audit on another seed, against a panel chosen for the pair."));
        }
        return warnings;
    }
}
