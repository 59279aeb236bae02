package io.zeroprint.files.vectors;

import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** One line of a word vector file, read from its end, because a token may hold spaces. */
public final class VectorLine {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(EXACT_DIGITS + 1).toArray();

    private final char[] text;
    private int end;

    public VectorLine(String line) {
        text = line.toCharArray();
        end = skipSeparators(text.length);
    }

    /** Takes the last field off the line. Gives NaN, and takes nothing, if it is the token or no number. */
    public float takeNumber() {
        int start = end;
        while (start > 0 && !isSeparator(text[start - 1])) {
            start--;
        }
        float number = start == 0 ? Float.NaN : parse(start);
        if (!Float.isFinite(number)) {
            return Float.NaN;
        }
        end = skipSeparators(start);
        return number;
    }

    /** What has not been taken. */
    String rest() {
        return new String(text, 0, end);
    }

    /** Plain decimals are read in place: the JDK's parser would take most of a large file's load time. */
    private float parse(int start) {
        boolean negative = text[start] == '-';
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        for (int i = negative ? start + 1 : start; i < end; i++) {
            char c = text[i];
            if (c >= '0' && c <= '9' && digits < EXACT_DIGITS) {
                mantissa = mantissa * 10 + (c - '0');
                digits++;
            } else if (c == '.' && point < 0) {
                point = digits;
            } else {
                String field = new String(text, start, end - start);
                return NUMBER.matcher(field).matches() ? (float) Double.parseDouble(field) : Float.NaN;
            }
        }
        if (digits == 0) {
            return Float.NaN;
        }
        float size = (float) ((double) mantissa / POWERS_OF_TEN[point < 0 ? 0 : digits - point]);
        return negative ? -size : size;
    }

    private int skipSeparators(int from) {
        int position = from;
        while (position > 0 && isSeparator(text[position - 1])) {
            position--;
        }
        return position;
    }

    private static boolean isSeparator(char c) {
        return c == ' ' || c == '\t';
    }
}
