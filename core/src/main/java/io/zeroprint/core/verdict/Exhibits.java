package io.zeroprint.core.verdict;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.phrase.Echo;
import io.zeroprint.core.phrase.RarePhrases;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Chooses the evidence of a finding: the queries that add most to its score, heaviest first. */
final class Exhibits {
    private static final int QUERIES = 5;
    private static final int PASSAGES = 8;

    private Exhibits() {}

    static List<Evidence> of(
            Fingerprint source, Fingerprint suspect, double[] weights, RarePhrases phrases, int shortestPassage) {
        List<Integer> heaviest = source.answeredWith(suspect).stream()
                .filter(query -> weights[query] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(query -> -weights[query]))
                .limit(QUERIES)
                .toList();
        return heaviest.stream()
                .map(query -> {
                    String prompt = source.querySet().queries().get(query).text();
                    Echo echo = phrases.echo(source, suspect, query);
                    List<String> passages = echo.passages().stream()
                            .filter(passage -> passage.length() >= shortestPassage && !restates(passage, prompt))
                            .limit(PASSAGES)
                            .toList();
                    return new Evidence(query, prompt, weights[query], echo.first(), echo.second(), passages);
                })
                .toList();
    }

    /** Words of the prompt with another letter case or punctuation would convince no reader. */
    static boolean restates(String passage, String prompt) {
        return !words(passage).isBlank() && words(prompt).contains(words(passage));
    }

    private static String words(String text) {
        return (" " + text.toLowerCase(Locale.ROOT) + " ").replaceAll("[^\\p{L}\\p{N}]+", " ");
    }
}
