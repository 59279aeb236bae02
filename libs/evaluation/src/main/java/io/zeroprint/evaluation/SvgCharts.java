package io.zeroprint.evaluation;

import static io.zeroprint.evaluation.Summary.format;

import io.zeroprint.evaluation.Report.Curves;
import io.zeroprint.evaluation.Report.ScorerResult;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Inline SVG. Places are given as shares of the plot, from its lower left corner. */
final class SvgCharts {
    private static final int LEFT = 48;
    private static final int TOP = 10;
    private static final int BELOW = 42;
    private static final int RIGHT = 22;

    private final StringBuilder svg = new StringBuilder();
    private final int width;
    private final int height;

    private SvgCharts(int width, int height, String description) {
        this.width = width;
        this.height = height;
        svg.append(format(
                "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">",
                LEFT + width + RIGHT, TOP + height + BELOW, description));
    }

    /** The false-alarm axis is logarithmic, since only its low end matters to an audit. */
    static String roc(List<ScorerResult> scorers) {
        SvgCharts chart = new SvgCharts(560, 300, "ROC curves");
        chart.xAxis("unrelated pairs flagged", "0.1%", "1%", "10%", "100%");
        for (int tick = 0; tick <= 4; tick++) {
            chart.line("grid", 0, tick / 4.0, 1, tick / 4.0);
            chart.text("end", LEFT - 6, chart.y(tick / 4.0) + 4, 25 * tick + "%");
        }
        DoubleUnaryOperator across = rate -> 1 + Math.log10(rate) / 3;
        List<Double> rates = scorers.get(0).curves().fpr();
        chart.curve("chance", rates, rates, across);
        for (ScorerResult result : scorers) {
            chart.curve("curve " + result.scorer(), rates, result.curves().tpr(), across);
        }
        return chart.close();
    }

    /** Each class is scaled to its own highest bin. */
    static String distributions(ScorerResult result) {
        SvgCharts chart = new SvgCharts(300, 110, "Similarities by " + result.scorer());
        chart.xAxis("similarity", "0", "0.25", "0.5", "0.75", "1");
        Curves curves = result.curves();
        chart.bars("unrelated", curves.unrelated());
        chart.bars("related", curves.related());
        chart.line("chance", result.threshold(), 0, result.threshold(), 1);
        return chart.close();
    }

    private void xAxis(String title, String... ticks) {
        for (int tick = 0; tick < ticks.length; tick++) {
            double at = tick / (ticks.length - 1.0);
            line("grid", at, 0, at, 1);
            text("middle", x(at), y(0) + 16, ticks[tick]);
        }
        text("middle", x(0.5), y(0) + 35, title);
    }

    private void curve(String style, List<Double> xs, List<Double> ys, DoubleUnaryOperator across) {
        svg.append("<polyline class=\"").append(style).append("\" points=\"");
        for (int i = 0; i < xs.size(); i++) {
            svg.append(format("%.1f,%.1f ", x(across.applyAsDouble(xs.get(i))), y(ys.get(i))));
        }
        svg.append("\"/>");
    }

    private void bars(String style, List<Double> shares) {
        double highest = Collections.max(shares);
        for (int bin = 0; bin < shares.size(); bin++) {
            if (shares.get(bin) > 0) {
                double tall = Math.max(1, height * shares.get(bin) / highest);
                svg.append(format(
                        "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>",
                        style, x((double) bin / shares.size()), y(0) - tall, (double) width / shares.size(), tall));
            }
        }
    }

    private void line(String style, double x1, double y1, double x2, double y2) {
        svg.append(format(
                "<line class=\"%s\" x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"/>",
                style, x(x1), y(y1), x(x2), y(y2)));
    }

    private void text(String anchor, double x, double y, String text) {
        svg.append(format("<text text-anchor=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>", anchor, x, y, text));
    }

    private double x(double share) {
        return LEFT + share * width;
    }

    private double y(double share) {
        return TOP + (1 - share) * height;
    }

    private String close() {
        return svg + "</svg>";
    }
}
