package io.zeroprint.core.verdict;

import io.zeroprint.core.answers.AnswerComparison;
import io.zeroprint.core.answers.AnswerScorer;
import io.zeroprint.core.answers.AnswerSheet;
import io.zeroprint.core.answers.CommonAncestor;
import io.zeroprint.core.answers.KnownModels;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.query.QuerySet;
import io.zeroprint.core.reference.Reference;
import io.zeroprint.core.score.ScorerKind;
import io.zeroprint.core.verdict.Finding.Decision;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides by shared mistakes, against a reference and the panel that joins it. */
final class AnswersJudge {
    private static final int EXHIBITS = 10;
    private static final int LONGEST_QUOTE = 300;

    /** How many of a side's nearest known models are compared with it in full. */
    private static final int NEIGHBOURS = 5;

    private final Reference reference;
    private final KnownModels known;
    private final AnswerScorer scorer;
    private final double statedRate;
    private final int comparisons;

    /** @param comparisons how many rulings share the false-alarm rate (Bonferroni) */
    AnswersJudge(QuerySet questions, Reference reference, List<Fingerprint> panel, double rate, int comparisons) {
        this.reference = reference;
        this.known = KnownModels.of(questions, reference).with(panel);
        this.scorer = new AnswerScorer(known);
        this.statedRate = rate;
        this.comparisons = comparisons;
    }

    /** The flagged first, then by similarity. Only the first is explained. */
    List<Scan.Match> scan(Fingerprint suspect, List<Fingerprint> library) {
        record Ruled(Fingerprint source, Ruling ruling) {}
        List<Ruled> ranked = library.parallelStream()
                .map(source -> new Ruled(source, rule(source, suspect)))
                .sorted(Comparator.<Ruled, Decision>comparing(
                                each -> each.ruling().decision())
                        .thenComparingDouble(each -> -each.ruling().similarity())
                        .thenComparing(each -> each.source().name()))
                .toList();
        List<Scan.Match> matches = new ArrayList<>();
        for (Ruled each : ranked) {
            matches.add(new Scan.Match(
                    each.source().name(), finding(each.source(), suspect, each.ruling(), matches.isEmpty())));
        }
        return List.copyOf(matches);
    }

    Ruling rule(Fingerprint source, Fingerprint suspect) {
        Usability.requireComparable(source, suspect);
        AnswerComparison pair = scorer.compare(known.sheetOf(source), known.sheetOf(suspect));
        double rate = statedRate / comparisons;
        double threshold = AnswerComparison.threshold(rate);
        return pair.obstacle(rate)
                .map(obstacle -> Ruling.inconclusive(threshold, List.of(explain(obstacle, pair, source, suspect))))
                .orElseGet(() -> Ruling.of(
                        pair.similarity(),
                        threshold,
                        new Calibration(statedRate, Math.min(1, pair.pValue() * comparisons), List.of()),
                        List.of()));
    }

    /** @param whole whether to add the evidence, the relatives and the strangers' similarities */
    Finding finding(Fingerprint source, Fingerprint suspect, Ruling ruling, boolean whole) {
        Calibration calibration = ruling.calibration();
        List<Warning> warnings = new ArrayList<>(ruling.warnings());
        List<Evidence> evidence = List.of();
        Relatives relatives = null;
        if (whole && calibration != null) {
            AnswerSheet first = known.sheetOf(source);
            AnswerSheet second = known.sheetOf(suspect);
            AnswerComparison pair = scorer.compare(first, second);
            calibration = new Calibration(statedRate, calibration.pValue(), strangers(pair));
            evidence = evidence(pair, source, suspect);
            String ancestor = ruling.decision() == Decision.FLAGGED ? commonAncestor(first, second) : null;
            relatives = new Relatives(closest(first, second), closest(second, first), ancestor);
            if (ancestor != null) {
                warnings.add(new Warning(
                        "common_ancestor",
                        "The known model " + ancestor + " is related to both sides, and explains the suspect's mistakes"
                                + " as well as the source does. The suspect may be that model, or come from it"
                                + " or from its ancestor, without any use of the source."));
            }
            PanelCautions.tooSmall(pair.strangerFamilies(), statedRate, null).ifPresent(warnings::add);
        }
        return new Finding(
                ruling.decision(),
                ScorerKind.ANSWERS.id(),
                calibration == null ? null : ruling.similarity(),
                ruling.threshold(),
                null,
                null,
                null,
                null,
                null,
                calibration,
                evidence,
                List.copyOf(warnings),
                relatives);
    }

    private Relatives.@Nullable Closest closest(AnswerSheet side, AnswerSheet other) {
        return neighbours(side, other)
                .map(neighbour -> {
                    AnswerComparison pair = scorer.compare(neighbour, side);
                    return new Relatives.Closest(neighbour.name(), pair.similarity(), related(pair));
                })
                .max(Comparator.comparing(Relatives.Closest::related)
                        .thenComparingDouble(Relatives.Closest::similarity))
                .orElse(null);
    }

    /** A third model, if there is one; else a known copy of one side, which is an innocent explanation too. */
    private @Nullable String commonAncestor(AnswerSheet source, AnswerSheet suspect) {
        return Stream.concat(neighbours(suspect, source), neighbours(source, suspect))
                .distinct()
                .filter(model -> scorer.compare(model, source).flagged(statedRate)
                        && scorer.compare(model, suspect).flagged(statedRate)
                        && CommonAncestor.explains(model, source, suspect))
                .max(Comparator.<AnswerSheet, Boolean>comparing(model ->
                                !CommonAncestor.isCopy(model, source) && !CommonAncestor.isCopy(model, suspect))
                        .thenComparingDouble(
                                model -> scorer.compare(model, suspect).similarity()))
                .map(AnswerSheet::name)
                .orElse(null);
    }

    /** The closest of many strangers would often pass the threshold of a single audit, so it is held to a scan's. */
    private boolean related(AnswerComparison pair) {
        return pair.flagged(statedRate / known.members().size());
    }

    private Stream<AnswerSheet> neighbours(AnswerSheet side, AnswerSheet other) {
        return scorer.neighbours(side).stream()
                .filter(neighbour -> !neighbour.name().equals(other.name()))
                .limit(NEIGHBOURS);
    }

    private List<Evidence> evidence(AnswerComparison pair, Fingerprint source, Fingerprint suspect) {
        List<AnswerComparison.SharedMistake> telling = pair.sharedMistakes().stream()
                .filter(mistake -> mistake.logOdds() > 0)
                .toList();
        double total = telling.stream()
                .mapToDouble(AnswerComparison.SharedMistake::logOdds)
                .sum();
        return telling.stream()
                .limit(EXHIBITS)
                .map(mistake -> new Evidence(
                        mistake.question(),
                        source.querySet().queries().get(mistake.question()).text(),
                        mistake.logOdds() / total,
                        reply(source, mistake.question()),
                        reply(suspect, mistake.question()),
                        List.of(),
                        new Mistake(
                                reference.answers().get(mistake.question()),
                                mistake.answer(),
                                mistake.strangers(),
                                pair.strangers())))
                .toList();
    }

    private static List<Calibration.Member> strangers(AnswerComparison pair) {
        return pair.strangerSimilarities().entrySet().stream()
                .map(entry -> new Calibration.Member(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static String reply(Fingerprint side, int question) {
        String text = side.probes().get(question).replies().get(0);
        return text.codePointCount(0, text.length()) <= LONGEST_QUOTE
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…";
    }

    private static Warning explain(
            AnswerComparison.Obstacle obstacle, AnswerComparison pair, Fingerprint source, Fingerprint suspect) {
        return switch (obstacle) {
            case TOO_FEW_REPLIES ->
                new Warning(
                        "too_few_replies",
                        "The source replied to %d and the suspect to %d of the %d questions; a verdict needs half."
                                .formatted(
                                        source.answered().cardinality(),
                                        suspect.answered().cardinality(),
                                        source.querySet().size()));
            case TOO_FEW_STRANGERS ->
                new Warning(
                        "panel_too_small",
                        "Only " + pair.strangerFamilies() + " independent models unrelated to both sides answered these"
                                + " questions, too few to tell a rare mistake from a common one. Add more, at best 8 or above.");
            case TOO_FEW_MISTAKES ->
                new Warning(
                        "too_few_mistakes",
                        ("There are too few mistakes to judge by: both sides are wrong on %d of the %d questions, and"
                                        + " alike on %d of those. A model that declines, or looks answers up, makes few.")
                                .formatted(
                                        pair.jointMistakes(),
                                        source.querySet().size(),
                                        pair.sharedMistakes().size()));
        };
    }
}
