package io.zeroprint.core.query;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;

/** Finds the words that a perturbation replaced, so that they can be shown. */
public final class SwappedWords {
    /** A span of a string, as {@link String#substring(int, int)} takes it. */
    public record Range(int start, int end) {}

    private SwappedWords() {}

    /**
     * Where the variant's words differ from the base's, in order. Texts with different numbers of
     * words are no base and variant, and give no ranges.
     */
    public static List<Range> between(String base, String variant) {
        List<MatchResult> before = Words.in(base);
        List<MatchResult> after = Words.in(variant);
        if (before.size() != after.size()) {
            return List.of();
        }
        return IntStream.range(0, after.size())
                .filter(i -> !before.get(i).group().equals(after.get(i).group()))
                .mapToObj(i -> new Range(after.get(i).start(), after.get(i).end()))
                .toList();
    }
}
