package io.zeroprint.verdict;

import io.zeroprint.contracts.Facts;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Recording;
import io.zeroprint.contracts.v1.ReferenceList;
import io.zeroprint.core.verdict.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What the preset {@code facts} changes in the warnings about one side's replies. */
final class FactsWarnings {
    private FactsWarnings() {}

    /** @param usual the warnings that any preset would give */
    static List<Warning> of(Plan plan, SideResult.Ready side, List<Warning> usual) {
        ReferenceList reference = plan.reference();
        if (reference == null || !Facts.isPresetOf(plan.method())) {
            return usual;
        }
        List<Warning> warnings = new ArrayList<>(usual);
        if (reference.holds(side.recordingId())) {
            // They came from a file too, but from one that was held to its pin.
            warnings.removeIf(warning -> warning.code().equals("imported_replies"));
            return warnings;
        }
        Recording recording = side.recording();
        String who = SideResult.describe(side.side());
        String system = Objects.requireNonNullElse(recording.target().system(), "");
        if (recording.replySet() != null && !system.equals(Facts.SYSTEM_PROMPT)) {
            warnings.add(new Warning(
                    "other_system_prompt",
                    who + (system.isBlank() ? " was asked without a system prompt" : " has a system prompt of its own")
                            + ". The false-alarm rate is set for models that get the preset's alone."));
        }
        if (reference.name() != null && !recording.method().sampling().greedy()) {
            warnings.add(new Warning(
                    "reference_sampling",
                    who + " was not asked at temperature 0, as the reference was. That can hide a relation."));
        }
        return warnings;
    }
}
