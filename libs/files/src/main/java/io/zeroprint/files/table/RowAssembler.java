package io.zeroprint.files.table;

import com.fasterxml.jackson.databind.node.TextNode;
import io.zeroprint.files.input.FileLimits;
import io.zeroprint.files.input.FileSource;
import io.zeroprint.files.text.TextCleanup;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the lines of a CSV file or worksheet into rows: finds the header, skips empty lines. */
final class RowAssembler {
    private final FileSource file;
    private final TableHeader.Wanted wanted;
    private final Consumer<TableRow> rows;
    private @Nullable TableHeader header;
    private TableHeader widest = new TableHeader(List.of());
    private int linesAbove;

    RowAssembler(FileSource file, TableHeader.Wanted wanted, Consumer<TableRow> rows) {
        this.file = file;
        this.wanted = wanted;
        this.rows = rows;
    }

    void add(long line, List<String> cells) {
        if (isEmpty(cells) || gaveUp()) {
            return;
        }
        if (header != null) {
            rows.accept(new TableRow(file, line, header, i -> TextNode.valueOf(i < cells.size() ? cells.get(i) : "")));
            return;
        }
        TableHeader candidate = new TableHeader(cells.subList(0, Math.min(cells.size(), FileLimits.COLUMNS)));
        if (wanted.test().test(candidate)) {
            header = candidate;
        } else {
            linesAbove++;
            widest = candidate.width() > widest.width() ? candidate : widest;
        }
    }

    @Nullable
    TableHeader header() {
        return header;
    }

    /** The line above the header, or in its stead, that has most cells. */
    TableHeader widest() {
        return widest;
    }

    boolean gaveUp() {
        return linesAbove >= FileLimits.HEADER_ROWS;
    }

    static boolean isEmpty(List<String> cells) {
        return cells.stream().allMatch(cell -> TextCleanup.trim(cell).isEmpty());
    }
}
