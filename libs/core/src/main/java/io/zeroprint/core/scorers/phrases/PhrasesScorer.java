package io.zeroprint.core.scorers.phrases;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.phrase.PhraseSummary;
import io.zeroprint.core.phrase.RarePhrases;
import io.zeroprint.core.verdict.Decider;
import io.zeroprint.core.verdict.DecidingScorer;
import io.zeroprint.core.verdict.Rule;
import io.zeroprint.core.verdict.ScorerWording;
import java.util.List;

/** Decides when there is a panel, unless a threshold is given. */
public final class PhrasesScorer implements DecidingScorer {
    static final String ID = "phrases";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public ScorerWording wording() {
        return ScorerWording.ofReplies(
                "Rare phrases",
                "similarity in rare phrases",
                "The score measures how much rare wording the two models share, from 0 to 1. A phrase is rare when"
                        + " neither the query nor the panel has it.",
                " Neither the query nor the panel has the shared phrases.",
                List.of());
    }

    @Override
    public boolean applies(Rule rule, boolean hasPanel) {
        return hasPanel && rule.threshold() == null;
    }

    @Override
    public Decider decider(List<Fingerprint> panel, Rule rule, int comparisons) {
        return new PhrasesDecider(new RarePhrases(panel.get(0).querySet(), panel), rule, comparisons);
    }

    @Override
    public byte[] summary(Fingerprint fingerprint, Rule rule) {
        return PhraseSummary.of(fingerprint);
    }
}
