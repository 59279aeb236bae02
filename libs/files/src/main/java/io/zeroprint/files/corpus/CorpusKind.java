package io.zeroprint.files.corpus;

import io.zeroprint.core.query.Corpus;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What a corpus holds, which decides its instruction and how much of each text is asked. */
public enum CorpusKind {
    CODE,
    QUESTIONS,
    PROSE;

    private static final Pattern CODE_LINE = Pattern.compile(
            "(?m)^[ \\t]*+(def \\w++\\(|from \\S++ import |import [\\w.]++( as \\w++)?;?$|#include)|\\) ?\\{|\\);$");

    /** The kind of most of the texts. */
    public static CorpusKind of(List<String> texts) {
        if (most(texts, text -> CODE_LINE.matcher(text).find())) {
            return CODE;
        }
        return most(texts, text -> text.endsWith("?")) ? QUESTIONS : PROSE;
    }

    /** The paper gives questions no instruction, and a question cut short is none, so they stay whole. */
    public Corpus corpus(String name, List<String> texts) {
        return switch (this) {
            case CODE -> Corpus.ofOpenings(name, Corpus.CODE_INSTRUCTION, texts);
            case PROSE -> Corpus.ofOpenings(name, Corpus.PROSE_INSTRUCTION, texts);
            case QUESTIONS -> new Corpus(name, "", texts);
        };
    }

    private static boolean most(List<String> texts, Predicate<String> test) {
        return texts.stream().filter(test).count() * 2 > texts.size();
    }
}
