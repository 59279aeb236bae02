package io.zeroprint.core.query;

import io.zeroprint.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** Named defaults for the method, each with its own τ. */
public enum Preset {
    /** The paper's method. */
    PAPER(new Method("paper", 2, 4, 20, 0, 3, 10, 0.001, 1, new Sampling(0.7, 0.9, 50, 512)), 0.80),
    /** Many base queries of code and prose, with one short greedy reply each. */
    WIDE(new Method("wide", 64, 2, 1, 8, 3, 10, 0.001, 1, new Sampling(0.0, null, null, 16)), 0.65),
    /**
     * Obscure factual questions, asked once each and judged by the wrong answers. The cap leaves room for reasoning.
     * Its threshold always comes from a reference, so its τ flags nothing.
     */
    FACTS(new Method("facts", 200, 0, 1, 0, 3, 10, 0.001, 1, new Sampling(0.0, null, null, 2048)), 1),
    /** The questions of a TRAP sheet, asked once each. Its threshold comes from the sheet's size. */
    TRAP(new Method("trap", 200, 0, 1, 0, 3, 10, 0.001, 1, new Sampling(0.0, null, null, 16)), 1);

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

    /** Whether its replies are embedded. */
    public boolean embeds() {
        return !asksQuestions(method.preset());
    }

    public boolean isOf(Method other) {
        return method.preset().equals(other.preset());
    }

    /** Whether the preset of this name asks a fixed list of questions with known answers, and embeds nothing. */
    public static boolean asksQuestions(@Nullable String name) {
        return FACTS.method.preset().equals(name) || TRAP.method.preset().equals(name);
    }

    public static Preset named(String name) {
        for (Preset preset : values()) {
            if (preset.method.preset().equals(name)) {
                return preset;
            }
        }
        throw new BadInputException("method.preset", "unknown preset; use paper, wide, facts or trap");
    }
}
