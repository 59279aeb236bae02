package io.zeroprint.verdict;

import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.SideReport;
import io.zeroprint.core.clean.Cleaned;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.verdict.Warning;
import io.zeroprint.verdict.SideResult.Ready;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What cleaning adds to one audit's verdict: nothing, when its plan is from before replies were cleaned. */
final class CleaningFindings {
    private final Audit audit;
    private final boolean cleans;
    private final Map<String, Cleaned> bySide = new HashMap<>();

    CleaningFindings(Audit audit) {
        this.audit = audit;
        this.cleans = audit.acceptedPlan().cleans();
    }

    SideReport report(SideResult side) {
        return SideReports.of(audit.ticket(), side, cleans && side instanceof Ready ready ? cleaned(ready) : null);
    }

    List<Warning> warnings(Ready side) {
        return cleans ? CleaningWarnings.of(side, cleaned(side)) : List.of();
    }

    List<Warning> warnings(Ready source, Ready suspect) {
        return cleans ? new SharedCache(source.recording(), suspect.recording()).warnings() : List.of();
    }

    /** The fingerprint by which the source is compared with this suspect. */
    Fingerprint against(Ready source, Ready suspect) {
        return cleans
                ? new SharedCache(source.recording(), suspect.recording()).without(source.fingerprint())
                : source.fingerprint();
    }

    private Cleaned cleaned(Ready side) {
        return bySide.computeIfAbsent(side.side().id(), id -> side.recording().cleaned());
    }
}
