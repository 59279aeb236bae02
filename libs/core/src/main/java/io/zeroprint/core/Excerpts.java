package io.zeroprint.core;

/** Cuts texts that are quoted to a reader. */
public final class Excerpts {
    private Excerpts() {}

    /** The first {@code length} characters, and an ellipsis if there are more. No surrogate pair is split. */
    public static String start(String text, int length) {
        return text.codePointCount(0, text.length()) <= length
                ? text
                : text.substring(0, text.offsetByCodePoints(0, length)) + "…";
    }
}
