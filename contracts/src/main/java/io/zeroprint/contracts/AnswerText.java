package io.zeroprint.contracts;

/** Takes out of a reply's text what is not the answer. Live and imported replies must pass through it alike. */
public final class AnswerText {
    /** Far more than an embedder reads. It bounds what an endpoint can make us keep for good. */
    public static final int MAX_CHARS = 32_768;

    private static final String[] TAGS = {"think", "thinking", "reasoning"};

    private AnswerText() {}

    /**
     * The rest keeps its white space, which is part of how a model continues code.
     *
     * @param echoes what was sent and may lead the text, the longest first
     */
    public static String clean(String text, String... echoes) {
        for (String echo : echoes) {
            if (text.stripLeading().startsWith(echo.strip())) {
                String sent = text.startsWith(echo) ? echo : echo.strip();
                return withoutThoughts(text.substring(text.indexOf(sent) + sent.length()));
            }
        }
        return withoutThoughts(text);
    }

    /** Cuts a text, and replaces halves of surrogate pairs, which a length cap can leave and UTF-8 cannot hold. */
    public static String bounded(String text, int chars) {
        String kept = text.length() <= chars
                ? text
                : text.substring(0, Character.isHighSurrogate(text.charAt(chars - 1)) ? chars - 1 : chars) + "…";
        return kept.replaceAll("\\p{Cs}", "\uFFFD");
    }

    private static String withoutThoughts(String text) {
        for (String tag : TAGS) {
            String open = "<" + tag + ">";
            String close = "</" + tag + ">";
            int end = text.indexOf(close);
            if (text.stripLeading().startsWith(open)) {
                return end < 0 ? "" : text.substring(end + close.length()).stripLeading();
            }
            // A chat template may have opened the block. A block opened in mid-text is the answer's own.
            if (end >= 0 && text.lastIndexOf(open, end) < 0) {
                return text.substring(end + close.length()).stripLeading();
            }
        }
        return text;
    }
}
