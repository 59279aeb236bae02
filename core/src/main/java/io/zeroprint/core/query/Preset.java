package io.zeroprint.core.query;

import io.zeroprint.core.BadInputException;

/** Named defaults for the method, each with its own τ. */
public enum Preset {
    /** The paper's method. */
    PAPER(new Method("paper", 2, 4, 20, 0, 3, 10, 0.001, 1, new Sampling(0.7, 0.9, 50, 512)), 0.80),
    /** Many base queries of code and prose, with one short greedy reply each. */
    WIDE(new Method("wide", 64, 2, 1, 8, 3, 10, 0.001, 1, new Sampling(0.0, null, null, 16)), 0.65);

    @SuppressWarnings("ImmutableEnumChecker") // a record of values
    private final Method method;

    private final double threshold;

    Preset(Method method, double threshold) {
        this.method = method;
        this.threshold = threshold;
    }

    public Method method() {
        return method;
    }

    /** τ, on the scale of the similarity, for audits without a panel. */
    public double threshold() {
        return threshold;
    }

    public static Preset named(String name) {
        for (Preset preset : values()) {
            if (preset.method.preset().equals(name)) {
                return preset;
            }
        }
        throw new BadInputException("method.preset", "unknown preset; use paper or wide");
    }
}
