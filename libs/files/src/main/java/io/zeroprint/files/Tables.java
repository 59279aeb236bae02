package io.zeroprint.files;

import io.zeroprint.files.table.TableHeader;
import io.zeroprint.files.table.TableReader;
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
        TableReader.forEach(file.source(), TableHeader.Wanted.all(columns), row -> rows.accept(new Row(row)));
    }
}
