package io.zeroprint.core.score;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.jacobian.JacobianPair;
import io.zeroprint.core.phrase.RarePhrases;
import io.zeroprint.core.query.Method;
import java.util.List;
import java.util.Locale;

/** The scorers, by name. */
public enum ScorerKind {
    /** The paper's. */
    JACOBIAN,
    /** Model equality testing, a baseline of the paper. */
    MET,
    /** One mean embedding of all replies, a baseline of the paper. */
    SEF,
    /** Reply changes, normalised and centred within their group. */
    CHANGES,
    /** Each query's mean embedding, minus the panel's. */
    RESIDUAL,
    /** Rare phrases, which decide an audit that has a panel. */
    PHRASES;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean needsPanel() {
        return this == RESIDUAL || this == PHRASES;
    }

    public boolean needsPerturbations() {
        return this == JACOBIAN || this == CHANGES;
    }

    public boolean needsVectors() {
        return this != MET && this != PHRASES;
    }

    /** @param panel not empty if the scorer {@link #needsPanel()} */
    public Scorer create(List<Fingerprint> panel, Method method) {
        return switch (this) {
            case JACOBIAN -> (a, b) -> JacobianPair.of(a, b, method.alpha()).similarity();
            case MET -> new EqualityTest(method.seed());
            case SEF -> new MeanEmbedding();
            case CHANGES -> new CentredChanges();
            case RESIDUAL -> new PanelResidual(panel);
            case PHRASES -> {
                RarePhrases phrases = new RarePhrases(panel.get(0).querySet(), panel);
                yield (a, b) -> phrases.overlap(a, b).similarity();
            }
        };
    }
}
