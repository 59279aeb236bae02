package io.zeroprint.files.sheet;

import io.zeroprint.files.input.FileSource;
import io.zeroprint.files.table.TableRow;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names one row of a sheet, as in {@code q1a2b3c4d5e-0-2-7}. No spreadsheet takes that for a number or a date, and
 * batch APIs accept it as a {@code custom_id}.
 *
 * @param sheet the {@code QuerySheet#stamp}
 */
public record SheetRowId(String sheet, int group, int variant, int repeat) {
    private static final Pattern FORM = Pattern.compile("q([0-9a-f]{10})-(\\d{1,4})-(\\d{1,4})-(\\d{1,4})");

    static SheetRowId of(TableRow row, String column) {
        String text = row.text(column);
        Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw row.fault(FileSource.quote(text) + " is not an id of an exported sheet. "
                    + "If it is part of the reply above, put that reply in quotes.");
        }
        return new SheetRowId(
                parts.group(1),
                Integer.parseInt(parts.group(2)),
                Integer.parseInt(parts.group(3)),
                Integer.parseInt(parts.group(4)));
    }

    @Override
    public String toString() {
        return "q" + sheet + "-" + group + "-" + variant + "-" + repeat;
    }
}
