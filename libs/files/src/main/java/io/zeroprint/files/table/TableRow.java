package io.zeroprint.files.table;

import com.fasterxml.jackson.databind.JsonNode;
import io.zeroprint.core.BadInputException;
import io.zeroprint.files.input.FileSource;
import io.zeroprint.files.text.TextCleanup;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cells of one row, found by their column's name. */
public final class TableRow {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[+-]?\\d{1,9}(\\.0+)?");

    private final FileSource file;
    private final long line;
    private final TableHeader header;
    private final IntFunction<JsonNode> cells;

    TableRow(FileSource file, long line, TableHeader header, IntFunction<JsonNode> cells) {
        this.file = file;
        this.line = line;
        this.header = header;
        this.cells = cells;
    }

    public long line() {
        return line;
    }

    public boolean has(String column) {
        return !header.placesOf(column).isEmpty();
    }

    public String verbatim(String column) {
        JsonNode cell = cell(column);
        if (cell == null || cell.isNull()) {
            return "";
        }
        if (cell.isContainerNode()) {
            throw fault("the value of " + FileSource.quote(column) + " is a list or an object, not text.");
        }
        return cell.asText();
    }

    public Optional<String> optional(String column) {
        return Optional.of(TextCleanup.trim(verbatim(column))).filter(value -> !value.isEmpty());
    }

    public String text(String column) {
        return optional(column).orElseThrow(() -> fault("there is no value for " + FileSource.quote(column) + "."));
    }

    public int integer(String column) {
        String value = text(column);
        if (!WHOLE_NUMBER.matcher(value).matches()) {
            throw fault(column + " must be a whole number, not " + FileSource.quote(value) + ".");
        }
        return (int) Double.parseDouble(value);
    }

    public BadInputException fault(String cause) {
        return file.fault(line, cause);
    }

    public TableHeader header() {
        return header;
    }

    public @Nullable JsonNode cell(String column) {
        List<Integer> places = header.placesOf(column);
        if (places.size() > 1) {
            throw fault("more than one column is called " + FileSource.quote(column) + "; keep one.");
        }
        return places.isEmpty() ? null : cells.apply(places.get(0));
    }
}
