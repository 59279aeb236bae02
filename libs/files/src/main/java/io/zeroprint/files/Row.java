package io.zeroprint.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.zeroprint.core.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One row of a table. Column names match whatever their letter case, spaces and punctuation. */
public final class Row {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[+-]?\\d{1,9}(\\.0+)?");

    private final InputFile file;
    private final long line;
    private final Header header;
    private final IntFunction<JsonNode> cells;

    Row(InputFile file, long line, Header header, IntFunction<JsonNode> cells) {
        this.file = file;
        this.line = line;
        this.header = header;
        this.cells = cells;
    }

    /** Where the row starts in its file, from 1. */
    public long line() {
        return line;
    }

    /** Whether the row has the column at all, even if its value is empty or null. */
    public boolean has(String column) {
        return !header.placesOf(column).isEmpty();
    }

    /** The value with the white space around it kept; empty if there is none. */
    public String verbatim(String column) {
        JsonNode cell = cell(column);
        if (cell == null || cell.isNull()) {
            return "";
        }
        if (cell.isContainerNode()) {
            throw fault("the value of " + InputFile.quote(column) + " is a list or an object, not text.");
        }
        return cell.asText();
    }

    /** The trimmed value, unless it is absent or blank. */
    public Optional<String> optional(String column) {
        return Optional.of(Texts.trim(verbatim(column))).filter(value -> !value.isEmpty());
    }

    /** The trimmed value, which must not be blank. */
    public String text(String column) {
        return optional(column).orElseThrow(() -> fault("there is no value for " + InputFile.quote(column) + "."));
    }

    /** A whole number, also when it is written as 12.0 or stored as text. */
    public int integer(String column) {
        String value = text(column);
        if (!WHOLE_NUMBER.matcher(value).matches()) {
            throw fault(column + " must be a whole number, not " + InputFile.quote(value) + ".");
        }
        return (int) Double.parseDouble(value);
    }

    /** An error, to be thrown, that names this row's file and line before the cause. */
    public BadInputException fault(String cause) {
        return file.fault(line, cause);
    }

    Header header() {
        return header;
    }

    @Nullable
    JsonNode cell(String column) {
        List<Integer> places = header.placesOf(column);
        if (places.size() > 1) {
            throw fault("more than one column is called " + InputFile.quote(column) + "; keep one.");
        }
        return places.isEmpty() ? null : cells.apply(places.get(0));
    }
}
