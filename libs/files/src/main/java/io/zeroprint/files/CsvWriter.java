package io.zeroprint.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV that is safe to open in a spreadsheet: text that would run as a formula gets a leading
 * apostrophe. Numbers are written as they are, and null as an empty cell.
 */
public final class CsvWriter {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    private static final CSVFormat QUOTED =
            FORMAT.builder().setQuoteMode(QuoteMode.ALL).get();
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*+[=+\\-@＝＋－＠]");

    /** Where the list separator is not a comma, a spreadsheet starts a new cell after these. */
    private static final Pattern OTHER_SEPARATOR = Pattern.compile("[;\\t]");

    private final Appendable out;

    /** Writes to {@code out}, which the caller flushes and closes. */
    public CsvWriter(Appendable out) {
        this.out = out;
    }

    public void row(@Nullable Object... cells) {
        row(Arrays.asList(cells));
    }

    public void row(List<? extends @Nullable Object> cells) {
        try {
            for (int i = 0; i < cells.size(); i++) {
                String cell = safe(cells.get(i));
                (OTHER_SEPARATOR.matcher(cell).find() ? QUOTED : FORMAT).print(cell, out, i == 0);
            }
            FORMAT.println(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A cell's text without the apostrophe that kept it from running. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell.substring(1)).lookingAt() ? cell.substring(1) : cell;
    }

    private static String safe(@Nullable Object cell) {
        String text = cell == null ? "" : cell.toString();
        return !(cell instanceof Number) && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }
}
