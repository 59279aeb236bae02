package io.zeroprint.core.scorers.jacobian;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.jacobian.JacobianSummary;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.verdict.Candidate;
import io.zeroprint.core.verdict.Rule;
import io.zeroprint.core.verdict.Ruling;
import io.zeroprint.core.verdict.ScanScreen;
import java.nio.ByteBuffer;
import java.util.List;

/** A scan by the paper's rule. An explicit threshold is applied as it is. */
final class JacobianScreen implements ScanScreen {
    private final JacobianSummary suspect;
    private final Rule rule;

    JacobianScreen(Fingerprint suspect, Rule rule) {
        this.suspect = new JacobianSummary(suspect, rule.method().alpha());
        this.rule = rule;
    }

    @Override
    public Estimate read(String name, ByteBuffer summary) {
        return new Estimate(suspect.similarity(summary), Double.NaN);
    }

    @Override
    public Bar bar(List<Candidate> candidates) {
        if (rule.threshold() != null) {
            return (candidate, ruling) -> ruling;
        }
        double[] similarities = candidates.stream()
                .filter(Candidate::scored)
                .mapToDouble(Candidate::similarity)
                .toArray();
        double tau = Preset.named(rule.method().preset()).threshold();
        double threshold = LibraryThreshold.threshold(similarities, tau, rule.falseAlarmRate());
        return (candidate, ruling) -> Ruling.of(ruling.similarity(), threshold, null, List.of());
    }
}
