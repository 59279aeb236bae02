package io.zeroprint.core.verdict;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.jacobian.Jacobian;
import io.zeroprint.core.jacobian.JacobianPair;
import io.zeroprint.core.phrase.RarePhrases;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.reference.Reference;
import io.zeroprint.core.score.ScorerKind;
import io.zeroprint.core.verdict.Finding.Decision;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides audits under one panel and rule. The same fingerprints give the same finding on any machine. Thread-safe.
 *
 * <p>Fingerprints that differ in query set or embedder are refused with a {@link io.zeroprint.core.BadInputException}.
 */
public final class Judge {
    private final Method method;
    private final List<Fingerprint> panel = new ArrayList<>();
    private final List<Warning> panelWarnings = new ArrayList<>();
    private final Standard standard;
    private final Rule rule;
    private final int comparisons;
    private final List<Fingerprint> named;

    /** A panel was asked for and none of it can serve. A fixed threshold must not accuse in its place. */
    private final boolean panelLost;

    /** @param panel models known to be unrelated to the sources; may be empty */
    public Judge(List<Fingerprint> panel, Rule rule) {
        this(panel, rule, 1);
    }

    Judge(List<Fingerprint> named, Rule rule, int comparisons) {
        this(named, rule, comparisons, null);
    }

    /** @param wider of a panel that holds this one, whose work is reused */
    private Judge(List<Fingerprint> named, Rule rule, int comparisons, @Nullable RarePhrases wider) {
        this.comparisons = comparisons;
        this.rule = rule;
        this.named = List.copyOf(named);
        method = rule.method();
        Double explicit = rule.threshold();
        if (explicit == null && rule.reference() == null) {
            named.forEach(member -> seat(member, named.get(0)));
        } else if (!named.isEmpty()) {
            panelWarnings.add(new Warning("panel_unused", "The panel was not used, since a threshold was given."));
        }
        panelLost = explicit == null && panel.isEmpty() && !named.isEmpty();
        standard = panel.isEmpty()
                ? new PaperStandard(
                        method,
                        explicit != null
                                ? explicit
                                : Preset.named(method.preset()).threshold(),
                        rule.original())
                : new PanelStandard(
                        wider == null ? new RarePhrases(panel.get(0).querySet(), panel) : wider.forPanel(panel),
                        rule,
                        comparisons);
    }

    public static Finding judge(Fingerprint source, Fingerprint suspect, List<Fingerprint> panel, Rule rule) {
        Reference reference = rule.reference();
        if (reference != null) {
            AnswersJudge answers = new AnswersJudge(source.querySet(), reference, panel, rule.falseAlarmRate(), 1);
            return answers.finding(source, suspect, answers.rule(source, suspect), true);
        }
        Judge judge = new Judge(panel, rule);
        return judge.finding(source, suspect, judge.rule(source, suspect), true);
    }

    /** The scorer that decides. */
    public ScorerKind scorer() {
        return rule.reference() == null ? standard.scorer() : ScorerKind.ANSWERS;
    }

    /** The decision alone. Swapping source and suspect does not change it. */
    public Ruling rule(Fingerprint source, Fingerprint suspect) {
        requireComparable(source, suspect);
        Reference reference = rule.reference();
        if (reference != null) {
            return new AnswersJudge(source.querySet(), reference, named, rule.falseAlarmRate(), 1)
                    .rule(source, suspect);
        }
        if (panelLost) {
            return Ruling.inconclusive(null, List.of(PanelCautions.noneUsable()));
        }
        List<Warning> obstacles = Usability.obstacles(source, suspect, method);
        return obstacles.isEmpty()
                ? standard.rule(source, suspect)
                : Ruling.inconclusive(standard.fixedThreshold(), obstacles);
    }

    /** The judge of a library model that may be in the panel. A panel of one stays: a scan has a single scorer. */
    Judge without(String name) {
        List<Fingerprint> others =
                named.stream().filter(member -> !member.name().equals(name)).toList();
        return others.size() == named.size() || others.isEmpty()
                ? this
                : new Judge(others, rule, comparisons, phrases());
    }

    /** Null unless rare phrases decide. */
    @Nullable
    RarePhrases phrases() {
        return standard instanceof PanelStandard byPanel ? byPanel.phrases() : null;
    }

    /** As {@link #rule}, but reads the replies for their variety only if they would be flagged. */
    Ruling ruleQuickly(Fingerprint source, Fingerprint suspect) {
        requireComparable(source, suspect);
        if (panelLost || !Usability.enoughReplies(source, suspect, method)) {
            return rule(source, suspect);
        }
        Ruling ruling = standard.rule(source, suspect);
        return ruling.decision() == Decision.NOT_FLAGGED ? ruling : rule(source, suspect);
    }

    /** @param whole whether to add the interval, the agreements and the evidence, which cost far more than a ruling */
    Finding finding(Fingerprint source, Fingerprint suspect, Ruling ruling, boolean whole) {
        List<Warning> warnings = new ArrayList<>(ruling.warnings());
        boolean decided = ruling.decision() != Decision.INCONCLUSIVE;
        if (decided) {
            Repeats.samplingInSpiteOfGreedy("source", source, method).ifPresent(warnings::add);
            Repeats.samplingInSpiteOfGreedy("suspect", suspect, method).ifPresent(warnings::add);
            warnings.addAll(standard.cautions(source, suspect, ruling));
        }
        warnings.addAll(panelWarnings);
        double pearson = decided && !source.embedderId().equals(Fingerprint.NO_EMBEDDER)
                ? JacobianPair.of(suspect, source, method.alpha()).pearson()
                : Double.NaN;
        boolean explained = decided && whole;
        return new Finding(
                ruling.decision(),
                scorer().id(),
                decided ? ruling.similarity() : null,
                ruling.threshold(),
                explained ? standard.interval(source, suspect) : null,
                Double.isNaN(pearson) ? null : Jacobian.similarity(pearson),
                Double.isNaN(pearson) ? null : pearson,
                explained ? Repeats.agreement(source, method) : null,
                explained ? Repeats.agreement(suspect, method) : null,
                ruling.calibration(),
                explained ? standard.evidence(source, suspect) : List.of(),
                List.copyOf(warnings));
    }

    private void seat(Fingerprint member, Fingerprint first) {
        Usability.requireComparable(first, member);
        Usability.obstacle("panel's member " + member.name(), member, method)
                .map(PanelCautions::leftOut)
                .ifPresentOrElse(panelWarnings::add, () -> panel.add(member));
    }

    void requireComparable(Fingerprint source, Fingerprint suspect) {
        Usability.requireComparable(source, suspect);
        if (!panel.isEmpty()) {
            Usability.requireComparable(source, panel.get(0));
        }
    }
}
