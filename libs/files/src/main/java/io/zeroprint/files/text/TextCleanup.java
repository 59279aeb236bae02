package io.zeroprint.files.text;

import io.zeroprint.files.input.FileLimits;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Undoes what editors and operating systems do to text without showing it. */
public final class TextCleanup {
    private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}&&[^ ]]");
    private static final Pattern UNSEEN = Pattern.compile("\\e\\[[\\d;]*+m|[\\p{Cc}\\uFEFF&&[^\\n\\t]]");

    private TextCleanup() {}

    /** With ordinary spaces, composed accents, and no colour codes or control characters but tabs and line feeds. */
    public static String plain(String text) {
        return composed(ODD_SPACE.matcher(UNSEEN.matcher(text).replaceAll("")).replaceAll(" "));
    }

    /** Strips white space, no-break spaces and the padding of fixed-width exports. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** As much of a text as a query could use, so that a corpus of long documents stays small. */
    public static String head(String text) {
        if (text.length() <= FileLimits.TEXT_CHARACTERS) {
            return text;
        }
        int end = FileLimits.TEXT_CHARACTERS;
        return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end);
    }

    /** Joins accents to their letters, which macOS stores apart. */
    public static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0 || c == '\uFEFF';
    }
}
