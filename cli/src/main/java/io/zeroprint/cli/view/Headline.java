package io.zeroprint.cli.view;

import io.zeroprint.cli.text.SafeText;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.Outcome;
import io.zeroprint.contracts.v1.SideReport;
import io.zeroprint.contracts.v1.Verdict;
import org.jspecify.annotations.Nullable;

/** A verdict in plain words. */
final class Headline {
    private static final int NAME_WIDTH = 60;

    private Headline() {}

    static String of(Verdict verdict) {
        String source = name(verdict.source(), "the source");
        String suspect = name(verdict.suspect(), "the suspect");
        boolean scan = verdict.kind() == AuditRequest.Kind.SCAN;
        if (source.equals(suspect)) {
            source = "the source " + source;
            suspect = "the suspect " + suspect;
        }
        return switch (verdict.outcome()) {
            case FLAGGED ->
                suspect + " answers so much like " + source + " that it may derive from it. This is evidence, not"
                        + " proof: shared training data or a shared teacher also make models alike.";
            case NOT_FLAGGED ->
                (scan
                                ? "none of these. " + suspect + " is not close enough to any of the "
                                        + verdict.compared() + " fingerprints compared."
                                : suspect + " does not answer enough like " + source + " to be flagged.")
                        + " This clears nobody: a model that was changed heavily can escape the test.";
            case INCONCLUSIVE ->
                "the replies of " + source + " and " + suspect + " cannot support a verdict. The warnings say why.";
            case FAILED ->
                verdict.error() == null
                        ? "no cause was given."
                        : verdict.error().message();
            case COMPLETED ->
                verdict.kind() == AuditRequest.Kind.CHECK ? source + " answers." : source + " is in the library.";
        };
    }

    static String word(Outcome outcome) {
        return outcome.name().replace('_', ' ');
    }

    static String name(@Nullable SideReport side, String otherwise) {
        return side == null ? otherwise : SafeText.line(side.name(), NAME_WIDTH);
    }
}
