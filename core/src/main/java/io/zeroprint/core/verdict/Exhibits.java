package io.zeroprint.core.verdict;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.phrase.Echo;
import io.zeroprint.core.phrase.RarePhrases;
import java.util.Comparator;
import java.util.List;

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
                    Echo echo = phrases.echo(source, suspect, query);
                    List<String> passages = echo.passages().stream()
                            .filter(passage -> passage.length() >= shortestPassage)
                            .limit(PASSAGES)
                            .toList();
                    String prompt = source.querySet().queries().get(query).text();
                    return new Evidence(query, prompt, weights[query], echo.first(), echo.second(), passages);
                })
                .toList();
    }
}
