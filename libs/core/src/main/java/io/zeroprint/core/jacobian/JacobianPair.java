package io.zeroprint.core.jacobian;

import io.zeroprint.core.fingerprint.Fingerprint;
import java.util.BitSet;

/** Two targets' Jacobians over the queries that both have answered. */
public record JacobianPair(Design design, Jacobian first, Jacobian second) {
    private record DesignKey(BitSet prompts, double alpha) {}

    /** To compare one fingerprint with many, pass it first: the design is kept with it. */
    public static JacobianPair of(Fingerprint first, Fingerprint second, double alpha) {
        BitSet shared = first.answeredWith(second);
        if (!shared.equals(first.answered())) {
            // A design for this pair alone must not push out the one that the other pairs share.
            Design design = new Design(first, shared, alpha);
            return new JacobianPair(design, Jacobian.fit(design, first), Jacobian.fit(design, second));
        }
        Design design =
                first.derived(Design.class, new DesignKey(shared, alpha), () -> new Design(first, shared, alpha));
        return new JacobianPair(design, kept(design, first), kept(design, second));
    }

    /** NaN when no perturbation is shared, or when one side's replies never change. */
    public double pearson() {
        return first.pearson(second);
    }

    public double similarity() {
        return Jacobian.similarity(pearson());
    }

    private static Jacobian kept(Design design, Fingerprint fingerprint) {
        return fingerprint.derived(Jacobian.class, design, () -> Jacobian.fit(design, fingerprint));
    }
}
