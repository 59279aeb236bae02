package io.zeroprint.evaluation;

import io.zeroprint.evaluation.Report.Accuracy;
import io.zeroprint.evaluation.Report.Estimate;
import io.zeroprint.evaluation.Report.Scans;
import io.zeroprint.evaluation.Report.ScorerResult;
import io.zeroprint.evaluation.Report.Verdicts;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A {@link Report} in words and tables, the same for the terminal and the page. Nothing here is escaped. */
public record Summary(List<String> lines, List<Section> sections) {
    private static final List<String> METRICS = List.of("AUC", "pAUC", "TPR@1%FPR", "Mahalanobis");

    public record Section(String title, List<String> headings, List<List<String>> rows) {}

    public static Summary of(Report report) {
        List<ScorerResult> scorers = report.scorers().stream()
                .filter(result -> !result.scorer().equals(Settings.DEFAULT_SCORER))
                .toList();
        Verdicts verdicts = report.verdicts();
        List<List<String>> all = new ArrayList<>();
        List<List<String>> changed = new ArrayList<>();
        for (ScorerResult result : scorers) {
            boolean decides = verdicts != null && verdicts.scorer().equals(result.scorer());
            String name = result.scorer() + (decides ? " (default)" : "");
            all.add(row(name, figures(result.all()), format("%.3f", result.threshold())));
            if (result.changedWeights() != null) {
                changed.add(row(name, figures(result.changedWeights())));
            }
        }
        String threshold = "threshold for " + percent(report.falseAlarmRate());
        List<Section> sections = List.of(
                new Section("All pairs, with 95% intervals over lineages", row("scorer", METRICS, threshold), all),
                new Section("Related pairs with changed weights", row("scorer", METRICS), changed),
                techniques(scorers, verdicts));
        return new Summary(
                lines(report, scorers),
                sections.stream().filter(section -> !section.rows.isEmpty()).toList());
    }

    private static Section techniques(List<ScorerResult> scorers, @Nullable Verdicts verdicts) {
        List<List<String>> rows = new ArrayList<>();
        if (!scorers.isEmpty()) {
            scorers.get(0).techniques().forEach((technique, accuracy) -> {
                List<String> cells = new ArrayList<>(List.of(format("%.0f", accuracy.pairs())));
                for (ScorerResult result : scorers) {
                    Accuracy own = result.techniques().getOrDefault(technique, accuracy);
                    cells.add(format(
                            "%.2f/%.2f",
                            own.auc().value(), own.tprAt1PercentFpr().value()));
                }
                rows.add(row(
                        technique,
                        cells,
                        share(
                                verdicts == null
                                        ? null
                                        : verdicts.foundByTechnique().get(technique))));
            });
        }
        List<String> headings =
                row("pairs", scorers.stream().map(ScorerResult::scorer).toList());
        return new Section(
                "AUC/TPR@1%FPR by the technique of either model", row("technique", headings, "flagged"), rows);
    }

    private static List<String> lines(Report report, List<ScorerResult> scorers) {
        List<String> lines = new ArrayList<>();
        Double tokens = report.outputTokensPerModel();
        lines.add(format(
                "%s: %d models of %d lineages, each with %.0f replies%s to %d queries. Embedder %s, preset %s.",
                report.set(),
                report.models(),
                report.lineages(),
                report.requestsPerModel(),
                tokens == null ? "" : format(" (%.0f tokens)", tokens),
                report.queries(),
                report.embedder(),
                report.preset()));
        List<List<String>> panels = report.panels();
        String under = switch (panels.size()) {
            case 0 -> "with no panel";
            case 1 -> "with the panel " + String.join(", ", panels.get(0));
            default ->
                format(
                        "as the mean of %d random panels of %d",
                        panels.size(), panels.get(0).size());
        };
        lines.add(format(
                "%.0f related and %.0f unrelated pairs, %s.", report.relatedPairs(), report.unrelatedPairs(), under));
        Verdicts verdicts = report.verdicts();
        if (verdicts != null) {
            lines.add(describe(verdicts, panels.size() > 1));
            if (!verdicts.bySkill().isEmpty()) {
                lines.add(verdicts.bySkill().stream()
                        .map(quarter -> format("%d: %.2f%%", quarter.quarter(), 100 * quarter.falseAlarms()))
                        .collect(Collectors.joining(
                                ", ",
                                "False alarms within each quarter of the models by skill (1 is the strongest): ",
                                ".")));
            }
        }
        Scans scans = report.scans();
        if (scans != null) {
            lines.add(describe(scans));
        }
        scorers.stream()
                .filter(result -> result.unscoredPairs() > 0)
                .forEach(result -> lines.add(format(
                        "%s has no score for %.0f pairs, which rank last.", result.scorer(), result.unscoredPairs())));
        lines.addAll(report.notes());
        return lines;
    }

    private static String describe(Verdicts verdicts, boolean severalPanels) {
        StringBuilder line = new StringBuilder(format(
                "Audits decided by %s flag %.2f%% of the unrelated pairs",
                verdicts.scorer(), 100 * verdicts.falseAlarms()));
        if (severalPanels) {
            line.append(format(" (%.2f%% with the worst panel)", 100 * verdicts.mostFalseAlarms()));
        }
        if (verdicts.found() != null) {
            line.append(" and ").append(share(verdicts.found())).append(" of the related");
        }
        if (verdicts.foundChangedWeights() != null) {
            line.append(" (")
                    .append(share(verdicts.foundChangedWeights()))
                    .append(" with changed weights")
                    .append(
                            verdicts.foundSameWeights() == null
                                    ? ")"
                                    : ", " + share(verdicts.foundSameWeights()) + " with the same)");
        }
        return line + "; " + share(verdicts.inconclusive()) + " are inconclusive.";
    }

    private static String describe(Scans scans) {
        return format(
                "Of %d suspects, each scanned against about %.0f unrelated models, %s are flagged.%s%s",
                scans.suspects(),
                scans.library(),
                share(scans.falseAlarms()),
                scans.found() == null ? "" : " One relative among them is found in " + share(scans.found()) + ".",
                scans.rankedFirst() == null ? "" : " A relative ranks first in " + share(scans.rankedFirst()) + ".");
    }

    private static List<String> figures(@Nullable Accuracy accuracy) {
        if (accuracy == null) {
            return List.of("-", "-", "-", "-");
        }
        return List.of(
                figure(accuracy.auc()),
                figure(accuracy.partialAuc()),
                figure(accuracy.tprAt1PercentFpr()),
                figure(accuracy.mahalanobis()));
    }

    private static String figure(@Nullable Estimate estimate) {
        return estimate == null ? "-" : format("%.3f (%.2f-%.2f)", estimate.value(), estimate.low(), estimate.high());
    }

    private static String share(@Nullable Double share) {
        return share == null ? "-" : format("%.1f%%", 100 * share);
    }

    private static String percent(double rate) {
        return BigDecimal.valueOf(rate).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    private static List<String> row(String first, List<String> middle, String... last) {
        List<String> row = new ArrayList<>(List.of(first));
        row.addAll(middle);
        row.addAll(List.of(last));
        return row;
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency for this alone
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
