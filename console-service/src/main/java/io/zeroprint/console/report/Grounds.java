package io.zeroprint.console.report;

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
        sentences.add("The similarity is %s, %s the threshold of %s."
                .formatted(
                        Figures.scoreBeside(similarity, threshold),
                        similarity > threshold ? "above" : "not above",
                        Figures.scoreBeside(threshold, similarity)));
        Interval interval = pair.interval();
        if (interval != null && interval.low() <= threshold && threshold < interval.high()) {
            sentences.add("This is a close call: its interval lies on both sides of the threshold.");
        }
        Calibration calibration = pair.calibration();
        sentences.add(
                calibration == null
                        ? "No panel set that threshold, so how often it flags an unrelated model is not known."
                        : "A panel of %s set that threshold for a false-alarm rate of %s."
                                .formatted(
                                        Figures.counted(calibration.panel().size(), "unrelated model", "unrelated models"),
                                        Figures.percent(calibration.falseAlarmRate())));
        return String.join(" ", sentences);
    }
}
