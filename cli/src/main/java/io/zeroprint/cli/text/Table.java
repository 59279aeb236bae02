package io.zeroprint.cli.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Aligned columns. Every cell is kept to one safe line; a null shows as a dash. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    /** With no headings, there is no header row. */
    public Table(String... headings) {
        if (headings.length > 0) {
            rows.add(List.of(headings));
        }
    }

    public Table row(@Nullable Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> cell == null ? "-" : SafeText.line(cell.toString()))
                .toList());
        return this;
    }

    public void print(Terminal terminal) {
        print(terminal, "");
    }

    public void print(Terminal terminal, String indent) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int i = 0; i < row.size(); i++) {
                line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
            }
            terminal.line(line.toString().stripTrailing());
        }
    }
}
