package io.zeroprint.core.verdict;

import io.zeroprint.core.Vectors;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.phrase.Overlap;
import io.zeroprint.core.phrase.RarePhrases;
import io.zeroprint.core.score.ScorerKind;
import io.zeroprint.core.verdict.Finding.Decision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rare phrases against a threshold from the panel. The pair must stand out from both sides: the suspect among models
 * unrelated to the source, and the source among the same models as seen from the suspect. A model that resembles
 * everyone is thus not accused for it.
 */
final class PanelStandard implements Standard {
    private final RarePhrases phrases;
    private final Rule rule;
    private final int comparisons;

    /** Stands for this object in a fingerprint's cache, which must not keep a whole panel alive. */
    private final Object key = new Object();

    private record Kept(Optional<Standing> standing) {}

    /** @param comparisons how many rulings share the rule's false-alarm rate (Bonferroni) */
    PanelStandard(RarePhrases phrases, Rule rule, int comparisons) {
        this.phrases = phrases;
        this.rule = rule;
        this.comparisons = comparisons;
    }

    RarePhrases phrases() {
        return phrases;
    }

    @Override
    public ScorerKind scorer() {
        return ScorerKind.PHRASES;
    }

    @Override
    public @Nullable Double fixedThreshold() {
        return null;
    }

    @Override
    public Ruling rule(Fingerprint source, Fingerprint suspect) {
        Overlap overlap = phrases.overlap(source, suspect);
        long compared =
                Arrays.stream(overlap.weights()).filter(weight -> weight > 0).count();
        Standing first = standing(source).orElse(null);
        Standing second = standing(suspect).orElse(null);
        if (first == null || second == null || compared * 2 < source.querySet().size()) {
            String reason = "Only " + compared + " of " + source.querySet().size()
                    + " queries were answered by both sides and by most of the panel; a verdict needs half.";
            return Ruling.inconclusive(null, List.of(new Warning("too_few_replies", reason)));
        }
        double similarity = overlap.similarity();
        double pValue =
                Math.max(first.chance().pValue(similarity), second.chance().pValue(similarity));
        return Ruling.of(
                similarity,
                Math.max(first.threshold(), second.threshold()),
                new Calibration(rule.falseAlarmRate(), Math.min(1, pValue * comparisons), first.members()),
                List.of());
    }

    @Override
    public List<Warning> cautions(Fingerprint source, Fingerprint suspect, Ruling ruling) {
        List<Warning> warnings = new ArrayList<>();
        PanelCautions.relatedMembers(phrases.families()).ifPresent(warnings::add);
        PanelCautions.tooSmall(phrases.families().size(), rule.falseAlarmRate(), ruling.threshold())
                .ifPresent(warnings::add);
        standing(source)
                .flatMap(standing -> standing.likelyRelative(source.baseQueries()))
                .ifPresent(member -> warnings.add(PanelCautions.relative("source", member)));
        standing(suspect)
                .flatMap(standing -> standing.likelyRelative(source.baseQueries()))
                .ifPresent(member -> warnings.add(PanelCautions.relative("suspect", member)));
        if (ruling.decision() == Decision.FLAGGED && ruling.calibration() != null && !rule.original()) {
            PanelFit.warning(phrases, source, suspect, ruling.calibration().pValue() / comparisons)
                    .ifPresent(warnings::add);
        }
        return warnings;
    }

    @Override
    public @Nullable Interval interval(Fingerprint source, Fingerprint suspect) {
        return Bootstrap.ofPhrases(phrases.overlap(source, suspect), source.querySet(), rule.method());
    }

    @Override
    public List<Evidence> evidence(Fingerprint source, Fingerprint suspect) {
        Overlap overlap = phrases.overlap(source, suspect);
        double total = Vectors.sum(overlap.weights());
        double[] weights =
                Arrays.stream(overlap.scores()).map(score -> score / total).toArray();
        return Exhibits.of(source, suspect, weights, phrases, 1, rule.original());
    }

    private Optional<Standing> standing(Fingerprint target) {
        return target.derived(
                        Kept.class,
                        key,
                        () -> new Kept(
                                Optional.ofNullable(Standing.of(target, phrases, rule.falseAlarmRate() / comparisons))))
                .standing();
    }
}
