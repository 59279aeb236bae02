package io.zeroprint.console.pages;

import io.zeroprint.console.report.Figures;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.verdict.Scan;
import java.util.Arrays;
import java.util.List;

/** The similarities of fingerprints that answered one query set, ordered so that similar ones stand together. */
record HeatMap(Method method, List<Row> rows) {
    /** The style sheet has one shade for each tenth from 0.5, where two fingerprints are uncorrelated, up to 1. */
    private static final int DARKEST = 5;

    record Row(String name, List<Cell> cells) {}

    /** @param shade the suffix of the style sheet's class */
    record Cell(String other, String text, String shade) {}

    static HeatMap of(Method method, List<String> names, double[][] similarities) {
        int[] order = Scan.order(similarities);
        return new HeatMap(
                method,
                Arrays.stream(order)
                        .mapToObj(row -> new Row(
                                names.get(row),
                                Arrays.stream(order)
                                        .mapToObj(column ->
                                                cell(names.get(column), row == column, similarities[row][column]))
                                        .toList()))
                        .toList());
    }

    private static Cell cell(String other, boolean itself, double similarity) {
        if (itself || Double.isNaN(similarity)) {
            return new Cell(other, itself ? "" : "–", "none");
        }
        long shade = Math.max(0, Math.min(DARKEST, Math.floorDiv(Math.round(similarity * 100) - 40, 10)));
        return new Cell(other, Figures.fixed(similarity, 2), String.valueOf(shade));
    }
}
