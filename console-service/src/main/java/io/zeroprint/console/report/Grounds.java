package io.zeroprint.console.report;

import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.Verdict;
import io.zeroprint.core.verdict.Calibration;
import io.zeroprint.core.verdict.Interval;
import java.util.ArrayList;
import java.util.List;

/** The figures behind a comparison, in sentences. */
final class Grounds {
    private Grounds() {}

    /** Empty when the replies gave no similarity. */
    static String of(Verdict pair) {
        Double similarity = pair.similarity();
        Double threshold = pair.threshold();
        if (similarity == null || threshold == null) {
            return "";
        }
        List<String> sentences = new ArrayList<>();
        sentences.add("The %s is %s, %s the threshold of %s."
                .formatted(
                        "phrases".equals(pair.scorer()) ? "similarity in rare phrases" : "similarity",
                        Figures.scoreBeside(similarity, threshold),
                        similarity > threshold ? "above" : "not above",
                        Figures.scoreBeside(threshold, similarity)));
        Interval interval = pair.interval();
        if (interval != null && interval.low() <= threshold && threshold < interval.high()) {
            sentences.add("This is a close call: its interval lies on both sides of the threshold.");
        }
        sentences.add(origin(pair));
        return String.join(" ", sentences);
    }

    /** Where the threshold came from, and how far its false-alarm rate can be relied on. */
    private static String origin(Verdict pair) {
        Calibration calibration = pair.calibration();
        if (calibration == null) {
            return "No panel set that threshold, so how often it flags an unrelated model is not known.";
        }
        boolean tooSmall =
                pair.warnings().stream().anyMatch(warning -> warning.code().equals("panel_too_small"));
        return "A panel of %s set that threshold for a false-alarm rate of %s%s%s."
                .formatted(
                        Figures.counted(calibration.panel().size(), "model", "models"),
                        Figures.percent(calibration.falseAlarmRate()),
                        pair.kind() == AuditRequest.Kind.SCAN ? " over the whole scan" : "",
                        tooSmall ? ", but is too small to vouch for that rate" : "");
    }
}
