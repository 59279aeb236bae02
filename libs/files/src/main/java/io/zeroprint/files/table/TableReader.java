package io.zeroprint.files.table;

import io.zeroprint.files.input.ArchiveReader;
import io.zeroprint.files.input.FileLimits;
import io.zeroprint.files.input.FileSource;
import io.zeroprint.files.text.TextFile;
import java.io.IOException;
import java.util.function.Consumer;

/** Picks the reader for a table's format, and limits the number of rows. */
public final class TableReader {
    private TableReader() {}

    public static void forEach(FileSource file, TableHeader.Wanted wanted, Consumer<TableRow> rows) {
        try {
            if (ArchiveReader.isWorkbook(file)) {
                WorkbookRowReader.read(file, wanted, capped(rows));
            } else {
                forEach(TextFile.of(file, FileLimits.TABLE_BYTES), wanted, rows);
            }
        } catch (IOException e) {
            throw file.fault(e);
        }
    }

    public static void forEach(TextFile text, TableHeader.Wanted wanted, Consumer<TableRow> rows) throws IOException {
        if (text.isJson()) {
            JsonRowReader.read(text, wanted, capped(rows));
        } else {
            CsvRowReader.read(text, wanted, capped(rows));
        }
    }

    private static Consumer<TableRow> capped(Consumer<TableRow> rows) {
        int[] count = {0};
        return row -> {
            if (++count[0] > FileLimits.ROWS) {
                throw row.fault("there are more rows than the limit of " + FileLimits.ROWS + ".");
            }
            rows.accept(row);
        };
    }
}
