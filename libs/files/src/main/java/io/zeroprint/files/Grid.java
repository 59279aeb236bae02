package io.zeroprint.files;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the lines of a CSV file or worksheet into rows: finds the header, skips empty lines. */
final class Grid {
    private final InputFile file;
    private final Header.Wanted wanted;
    private final Consumer<Row> rows;
    private @Nullable Header header;
    private Header widest = new Header(List.of());
    private int linesAbove;

    Grid(InputFile file, Header.Wanted wanted, Consumer<Row> rows) {
        this.file = file;
        this.wanted = wanted;
        this.rows = rows;
    }

    void add(long line, List<String> cells) {
        if (isEmpty(cells) || gaveUp()) {
            return;
        }
        if (header != null) {
            rows.accept(new Row(file, line, header, i -> TextNode.valueOf(i < cells.size() ? cells.get(i) : "")));
            return;
        }
        Header candidate = new Header(cells.subList(0, Math.min(cells.size(), Limits.COLUMNS)));
        if (wanted.test().test(candidate)) {
            header = candidate;
        } else {
            linesAbove++;
            widest = candidate.width() > widest.width() ? candidate : widest;
        }
    }

    @Nullable
    Header header() {
        return header;
    }

    /** The line above the header, or in its stead, that has most cells. */
    Header widest() {
        return widest;
    }

    boolean gaveUp() {
        return linesAbove >= Limits.HEADER_ROWS;
    }

    static boolean isEmpty(List<String> cells) {
        return cells.stream().allMatch(cell -> Texts.trim(cell).isEmpty());
    }
}
