package io.zeroprint.prober.wire;

/** Takes out of a reply's text what is not the answer. */
final class AnswerText {
    private static final String[] TAGS = {"think", "thinking", "reasoning"};

    private AnswerText() {}

    /** The rest keeps its white space, which is part of how a model continues code. */
    static String clean(String text, Ask ask) {
        for (String echo : new String[] {ask.systemAndPrompt(), ask.prompt()}) {
            if (text.stripLeading().startsWith(echo.strip())) {
                String sent = text.startsWith(echo) ? echo : echo.strip();
                return withoutThoughts(text.substring(text.indexOf(sent) + sent.length()));
            }
        }
        return withoutThoughts(text);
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
