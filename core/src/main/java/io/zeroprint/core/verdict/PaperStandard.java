package io.zeroprint.core.verdict;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.jacobian.JacobianPair;
import io.zeroprint.core.phrase.RarePhrases;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.score.ScorerKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paper's rule: the Jacobians' similarity against a fixed τ. */
record PaperStandard(Method method, double threshold, boolean original) implements Standard {
    /** Without a panel nothing says which phrases are rare, so only longer passages are shown. */
    private static final int SHORTEST_PASSAGE = 24;

    private static final List<Warning> UNCALIBRATED = List.of(new Warning(
            "uncalibrated",
            "The threshold is uncalibrated: its false-alarm rate on these models is unknown, and unrelated models"
                    + " often answer alike. A panel of models unrelated to the source sets it at a stated rate."));

    @Override
    public ScorerKind scorer() {
        return ScorerKind.JACOBIAN;
    }

    @Override
    public Double fixedThreshold() {
        return threshold;
    }

    @Override
    public Ruling rule(Fingerprint source, Fingerprint suspect) {
        JacobianPair pair = JacobianPair.of(suspect, source, method.alpha());
        double similarity = pair.similarity();
        if (Double.isNaN(similarity)) {
            return Ruling.inconclusive(
                    threshold,
                    List.of(Usability.noJacobian(source, suspect, pair.design().size())));
        }
        return Ruling.of(similarity, threshold, null, List.of());
    }

    @Override
    public List<Warning> cautions(Fingerprint source, Fingerprint suspect, Ruling ruling) {
        return UNCALIBRATED;
    }

    @Override
    public @Nullable Interval interval(Fingerprint source, Fingerprint suspect) {
        return Bootstrap.ofJacobian(JacobianPair.of(suspect, source, method.alpha()), suspect, source, method);
    }

    @Override
    public List<Evidence> evidence(Fingerprint source, Fingerprint suspect) {
        JacobianPair pair = JacobianPair.of(suspect, source, method.alpha());
        double[] weights =
                pair.first().contributions(pair.second(), source.querySet().size());
        return Exhibits.of(
                source, suspect, weights, new RarePhrases(source.querySet(), List.of()), SHORTEST_PASSAGE, original);
    }
}
