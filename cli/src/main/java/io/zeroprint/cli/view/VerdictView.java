package io.zeroprint.cli.view;

import static io.zeroprint.cli.view.Formats.count;
import static io.zeroprint.cli.view.Formats.score;

import io.zeroprint.cli.text.SafeText;
import io.zeroprint.cli.text.Table;
import io.zeroprint.cli.text.Terminal;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.SideReport;
import io.zeroprint.contracts.v1.Verdict;
import io.zeroprint.core.verdict.Calibration;
import io.zeroprint.core.verdict.Evidence;
import io.zeroprint.core.verdict.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A verdict of any kind: a sentence, the figures, the evidence, the warnings and the cost. */
public final class VerdictView {
    private static final String INDENT = "  ";
    private static final String PAPER_SCORER = "jacobian";
    private static final int EVIDENCE_SHOWN = 2;
    private static final int TEXT_WIDTH = 170;

    private final Verdict verdict;
    private final Terminal terminal;

    private VerdictView(Verdict verdict, Terminal terminal) {
        this.verdict = verdict;
        this.terminal = terminal;
    }

    public static void print(Verdict verdict, Terminal terminal) {
        VerdictView view = new VerdictView(verdict, terminal);
        terminal.line();
        terminal.paragraph(Headline.word(verdict.outcome()) + ": ", Headline.of(verdict));
        view.figures();
        view.comparisons();
        view.evidence();
        view.warnings();
        view.cost();
    }

    private void figures() {
        if (verdict.similarity() == null) {
            return;
        }
        boolean paper = PAPER_SCORER.equals(verdict.scorer());
        Calibration panel = verdict.calibration();
        Interval interval = verdict.interval();
        String scale = paper ? "0.5 is no likeness and 1 is identical" : "by the scorer " + verdict.scorer();
        String range =
                interval == null ? "" : "; 95% interval " + score(interval.low()) + " to " + score(interval.high());
        Table table = new Table().row("Similarity", score(verdict.similarity(), verdict.threshold()), scale + range);
        if (panel == null) {
            table.row(
                    "Threshold", score(verdict.threshold(), verdict.similarity()), "fixed, not calibrated by a panel");
        } else {
            String rate = Formats.percent(panel.falseAlarmRate());
            table.row(
                            "Threshold",
                            score(verdict.threshold(), verdict.similarity()),
                            "from a panel of " + panel.panel().size() + ", for " + rate + " false alarms")
                    .row(
                            "p-value",
                            Formats.pValue(panel.pValue()),
                            "the chance that an unrelated model scores as high");
        }
        if (!paper && verdict.jacobianSimilarity() != null) {
            table.row("Paper's score", score(verdict.jacobianSimilarity()), "shown for comparison; it did not decide");
        }
        terminal.line();
        table.print(terminal, INDENT);
    }

    private void comparisons() {
        if (verdict.comparisons().isEmpty()) {
            return;
        }
        boolean scan = verdict.kind() == AuditRequest.Kind.SCAN;
        heading(scan ? "Closest of the " + verdict.compared() + " compared" : "All suspects");
        Table table = new Table("MODEL", "OUTCOME", "SIMILARITY", "THRESHOLD", "P-VALUE", "");
        for (Verdict pair : verdict.comparisons()) {
            table.row(
                    Headline.name(scan ? pair.source() : pair.suspect(), "-"),
                    Headline.word(pair.outcome()),
                    score(pair.similarity(), pair.threshold()),
                    score(pair.threshold(), pair.similarity()),
                    pair.calibration() == null
                            ? null
                            : Formats.pValue(pair.calibration().pValue()),
                    pair.error() == null ? "" : pair.error().message());
        }
        table.print(terminal, INDENT);
    }

    private void evidence() {
        List<Evidence> shown = verdict.evidence().stream().limit(EVIDENCE_SHOWN).toList();
        for (int i = 0; i < shown.size(); i++) {
            Evidence item = shown.get(i);
            heading(i == 0 ? "The queries that weigh most" : "");
            terminal.paragraph("  Query    ", SafeText.line(item.prompt(), TEXT_WIDTH));
            terminal.paragraph("  Source   ", SafeText.line(item.sourceReply(), TEXT_WIDTH));
            terminal.paragraph("  Suspect  ", SafeText.line(item.suspectReply(), TEXT_WIDTH));
            if (!item.sharedPhrases().isEmpty()) {
                String phrases = item.sharedPhrases().stream().collect(Collectors.joining("\", \"", "\"", "\""));
                terminal.paragraph("  Shared   ", SafeText.line(phrases, TEXT_WIDTH));
            }
        }
    }

    private void warnings() {
        if (!verdict.warnings().isEmpty()) {
            heading("Warnings");
            verdict.warnings().forEach(warning -> terminal.paragraph("  - ", warning.message()));
        }
    }

    private void cost() {
        Map<String, SideReport> sides = new LinkedHashMap<>();
        boolean scan = verdict.kind() == AuditRequest.Kind.SCAN;
        Stream.concat(
                        Stream.of(scan ? null : verdict.source()),
                        Stream.concat(verdict.comparisons().stream(), Stream.of(verdict))
                                .map(Verdict::suspect))
                .filter(Objects::nonNull)
                .forEach(side -> sides.putIfAbsent(side.side(), side));
        if (sides.isEmpty()) {
            return;
        }
        heading("Cost of " + verdict.auditId());
        Table table = new Table("MODEL", "QUERIES SENT", "REPLIES REUSED", "REPLIES USED", "TOKENS IN", "TOKENS OUT");
        for (SideReport side : sides.values()) {
            long namesakes = sides.values().stream()
                    .filter(other -> other.name().equals(side.name()))
                    .count();
            table.row(
                    Headline.name(side, "-") + (namesakes > 1 ? " (" + side.side() + ")" : ""),
                    side.queriesSent(),
                    side.repliesReused(),
                    side.repliesUsed(),
                    tokens(side, side.inputTokens()),
                    tokens(side, side.outputTokens()));
        }
        table.print(terminal, INDENT);
    }

    /** Not every endpoint reports them. */
    private static String tokens(SideReport side, long reported) {
        return reported == 0 && side.queriesSent() > 0 ? "-" : count(reported);
    }

    private void heading(String text) {
        terminal.line();
        if (!text.isEmpty()) {
            terminal.line(text);
        }
    }
}
