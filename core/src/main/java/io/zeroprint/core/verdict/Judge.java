package io.zeroprint.core.verdict;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.jacobian.JacobianPair;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.verdict.Finding.Decision;
import java.util.ArrayList;
import java.util.List;

/** Decides one audit. The same fingerprints and rule give the same finding on any machine. */
public final class Judge {
    private Judge() {}

    /**
     * @param panel models known to be unrelated to the source; may be empty
     * @throws io.zeroprint.core.BadInputException if the fingerprints differ in query set or embedder
     */
    public static Finding judge(Fingerprint source, Fingerprint suspect, List<Fingerprint> panel, Rule rule) {
        Usability.requireComparable(source, suspect);
        Method method = rule.method();
        Double explicit = rule.threshold();
        double threshold = explicit != null ? explicit : Preset.named(method.preset()).threshold();
        List<Warning> warnings = new ArrayList<>(Usability.obstacles(source, suspect, method));
        JacobianPair pair = JacobianPair.of(suspect, source, method.alpha());
        if (warnings.isEmpty() && Double.isNaN(pair.pearson())) {
            warnings.add(Usability.noJacobian(source, suspect, pair.design().size()));
        }
        if (!warnings.isEmpty()) {
            return new Finding(Decision.INCONCLUSIVE, "jacobian", null, threshold, null, null, null, null, null, null, List.of(), warnings);
        }
        Repeats.samplingInSpiteOfGreedy("source", source, method).ifPresent(warnings::add);
        Repeats.samplingInSpiteOfGreedy("suspect", suspect, method).ifPresent(warnings::add);
        warnings.add(new Warning(
                "uncalibrated",
                "The threshold is a fixed one, with no known false-alarm rate for these models. Name a panel of unrelated models to calibrate it."));
        return new Finding(
                pair.similarity() > threshold ? Decision.FLAGGED : Decision.NOT_FLAGGED,
                "jacobian",
                pair.similarity(),
                threshold,
                Bootstrap.ofJacobian(pair, suspect, source, method),
                pair.similarity(),
                pair.pearson(),
                Repeats.agreement(source, method),
                Repeats.agreement(suspect, method),
                null,
                Exhibits.of(source, suspect, pair.first().contributions(pair.second(), source.querySet().size())),
                List.copyOf(warnings));
    }
}
