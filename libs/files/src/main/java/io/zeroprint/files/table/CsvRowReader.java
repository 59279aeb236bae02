package io.zeroprint.files.table;

import io.zeroprint.files.input.FileLimits;
import io.zeroprint.files.text.TextFile;
import io.zeroprint.files.text.TextReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads delimited text. The separator is the one under which the wanted header appears. */
public final class CsvRowReader {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** For a table of one column, where a comma is just text. */
    private static final char NO_SEPARATOR = '\u001F';

    private record Layout(char separator, int linesAbove, TableHeader header) {}

    private CsvRowReader() {}

    static void read(TextFile text, TableHeader.Wanted wanted, Consumer<TableRow> rows) throws IOException {
        Layout layout = layout(text, wanted);
        int width = layout.header.width();
        RowAssembler grid = new RowAssembler(text.file(), wanted, rows);
        long line = layout.linesAbove + 1L;
        try (TextReader in = text.open()) {
            for (int i = 0; i < layout.linesAbove; i++) {
                in.readLine();
            }
            CSVParser parser = format(layout.separator).parse(in);
            for (Iterator<CSVRecord> records = parser.iterator(); records.hasNext(); ) {
                List<String> cells = records.next().toList();
                if (cells.size() > width && !RowAssembler.isEmpty(cells.subList(width, cells.size()))) {
                    throw text.file()
                            .fault(
                                    line,
                                    "the row has %d values but the header has %d. Put quotes around a value that holds the separator."
                                            .formatted(cells.size(), width));
                }
                if (!cells.equals(List.of("```"))) {
                    grid.add(line, cells);
                }
                line = layout.linesAbove + parser.getCurrentLineNumber() + 1;
                in.startRow(line);
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw text.file()
                        .fault(line, "a quoted value is not closed properly. Inside quotes, write each quote twice.");
            }
            throw e.getCause();
        }
    }

    /** Whether the text opens with short names over rows of the same width, as prose never does. */
    public static boolean looksLikeTable(TextFile text) {
        for (char separator : SEPARATORS) {
            List<List<String>> rows = firstRows(text.head(), separator, FileLimits.HEADER_ROWS);
            for (int top = 0; top < 5 && top + 2 < rows.size(); top++) {
                List<String> names = rows.get(top);
                if (names.size() > 1
                        && names.stream().allMatch(name -> name.matches("[\\p{L}\\p{N}_ .-]{0,30}"))
                        && rows.stream().skip(top).allMatch(row -> row.size() == names.size())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Tries each line alone, so that a stray quote in a title cannot swallow the header. */
    private static Layout layout(TextFile text, TableHeader.Wanted wanted) {
        TableHeader widest = new TableHeader(List.of());
        int widestLine = 1;
        List<String> lines = text.head().lines().toList();
        for (int i = 0, tried = 0; i < lines.size() && tried < FileLimits.HEADER_ROWS; i++) {
            tried += lines.get(i).isBlank() ? 0 : 1;
            Layout found = null;
            for (char separator : SEPARATORS) {
                for (List<String> cells : firstRows(lines.get(i), separator, 1)) {
                    TableHeader header = new TableHeader(cells);
                    if (wanted.test().test(header)
                            && (found == null
                                    || cells.size() > found.header.names().size())) {
                        found = new Layout(cells.size() == 1 ? NO_SEPARATOR : separator, i, header);
                    }
                    boolean likelier = widest.width() == 0 || (widest.width() == 1 && header.width() > 1);
                    widest = likelier ? header : widest;
                    widestLine = likelier ? i + 1 : widestLine;
                }
            }
            if (found != null) {
                return found;
            }
        }
        throw text.file().fault(widestLine, wanted.notFound(widest));
    }

    private static List<List<String>> firstRows(String text, char separator, int count) {
        List<List<String>> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format(separator))) {
            for (Iterator<CSVRecord> it = parser.iterator(); rows.size() < count && it.hasNext(); ) {
                List<String> cells = it.next().toList();
                if (!RowAssembler.isEmpty(cells)) {
                    rows.add(cells);
                }
            }
            return rows;
        } catch (IOException | UncheckedIOException e) {
            return rows; // The wrong separator, or the end of the sample, broke a quoted value.
        }
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }
}
