package io.zeroprint.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads a table as people save it: CSV with any usual separator, JSON Lines, a JSON array or .xlsx;
 * gzipped or zipped; in UTF-8, UTF-16 or Windows-1252; with titles above the header and empty rows.
 */
public final class Tables {
    private Tables() {}

    /** All rows below the header, which is the first line that names every one of the columns. */
    public static List<Row> read(InputFile file, String... columns) {
        List<Row> rows = new ArrayList<>();
        forEach(file, List.of(columns), rows::add);
        return rows;
    }

    /** The same rows one at a time, for large files. A fault may come after some rows have. */
    public static void forEach(InputFile file, List<String> columns, Consumer<Row> rows) {
        forEach(file, Header.Wanted.all(columns), rows);
    }

    static void forEach(InputFile file, Header.Wanted wanted, Consumer<Row> rows) {
        try {
            if (Packing.isWorkbook(file)) {
                WorkbookRows.read(file, wanted, capped(rows));
            } else {
                forEach(TextFile.of(file, Limits.TABLE_BYTES), wanted, rows);
            }
        } catch (IOException e) {
            throw file.fault(e);
        }
    }

    static void forEach(TextFile text, Header.Wanted wanted, Consumer<Row> rows) throws IOException {
        if (text.isJson()) {
            JsonRows.read(text, wanted, capped(rows));
        } else {
            CsvRows.read(text, wanted, capped(rows));
        }
    }

    private static Consumer<Row> capped(Consumer<Row> rows) {
        int[] count = {0};
        return row -> {
            if (++count[0] > Limits.ROWS) {
                throw row.fault("there are more rows than the limit of " + Limits.ROWS + ".");
            }
            rows.accept(row);
        };
    }
}
