package io.zeroprint.files;

import io.zeroprint.core.BadInputException;
import io.zeroprint.files.table.TableRow;
import java.util.Optional;

/** One row of a table. Column names match whatever their letter case, spaces and punctuation. */
public final class Row {
    private final TableRow row;

    Row(TableRow row) {
        this.row = row;
    }

    /** Where the row starts in its file, from 1. */
    public long line() {
        return row.line();
    }

    /** Whether the row has the column at all, even if its value is empty or null. */
    public boolean has(String column) {
        return row.has(column);
    }

    /** The value with the white space around it kept; empty if there is none. */
    public String verbatim(String column) {
        return row.verbatim(column);
    }

    /** The trimmed value, unless it is absent or blank. */
    public Optional<String> optional(String column) {
        return row.optional(column);
    }

    /** The trimmed value, which must not be blank. */
    public String text(String column) {
        return row.text(column);
    }

    /** A whole number, also when it is written as 12.0 or stored as text. */
    public int integer(String column) {
        return row.integer(column);
    }

    /** An error, to be thrown, that names this row's file and line before the cause. */
    public BadInputException fault(String cause) {
        return row.fault(cause);
    }
}
