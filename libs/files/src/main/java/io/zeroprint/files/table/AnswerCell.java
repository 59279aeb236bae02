package io.zeroprint.files.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes what spreadsheets and data frames do to a right answer. */
public final class AnswerCell {
    private static final Pattern ERROR = Pattern.compile("#(N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|NULL!|SPILL!)|#{3,}");
    private static final Pattern MISSING = Pattern.compile("NaN|nan|NULL|null|\\\\N|N/A|n/a|-");
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"([^\"]*)\"|'([-+]?[\\d.,]+)");
    private static final Pattern ONE_OR_THOUSAND = Pattern.compile("-?[1-9]\\d{0,2}\\.000");
    private static final Pattern WHOLE = Pattern.compile("(-?\\d+)(\\.0+|,00?)");
    private static final Pattern FLOATING =
            Pattern.compile("-?\\d+\\.\\d{11,17}|-?\\d(\\.\\d{1,17})?E[-+]\\d{1,2}|-?\\d\\.\\d{1,17}[eE][-+]?\\d{1,2}");

    /** A spreadsheet shows this many digits, and stores binary noise after them. */
    private static final MathContext SHOWN = new MathContext(15);

    private AnswerCell() {}

    /** The answer as its author typed it; empty where the cell only says that there is none. */
    public static String meaning(TableRow row, String cell) {
        if (ERROR.matcher(cell).matches()) {
            throw row.fault("the answer is the spreadsheet's error " + cell + "; put the value in its place.");
        }
        Matcher guarded = KEPT_AS_TEXT.matcher(cell);
        if (guarded.matches()) {
            return guarded.group(guarded.start(1) < 0 ? 2 : 1);
        }
        if (ONE_OR_THOUSAND.matcher(cell).matches()) {
            throw row.fault("the answer %s could be %s or %s; write one of those."
                    .formatted(cell, cell.replace(".000", ""), cell.replace(".", "")));
        }
        Matcher whole = WHOLE.matcher(cell);
        if (whole.matches()) {
            return whole.group(1);
        }
        if (FLOATING.matcher(cell).matches()) {
            return new BigDecimal(cell).round(SHOWN).stripTrailingZeros().toPlainString();
        }
        return MISSING.matcher(cell).matches() ? "" : cell;
    }
}
