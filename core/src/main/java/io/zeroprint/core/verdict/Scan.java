package io.zeroprint.core.verdict;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.jacobian.JacobianPair;
import io.zeroprint.core.query.Method;
import java.util.Comparator;
import java.util.List;

/** One suspect against a whole library. */
public final class Scan {
    private Scan() {}

    /** The finding with the library's fingerprint {@code name} as the source. */
    public record Match(String name, Finding finding) {}

    /** One match for each fingerprint of the library, best first. "None of these" is a list with nothing flagged. */
    public static List<Match> scan(Fingerprint suspect, List<Fingerprint> library, List<Fingerprint> panel, Rule rule) {
        return library.stream()
                .map(source -> new Match(source.name(), Judge.judge(source, suspect, panel, rule)))
                .sorted(Comparator.comparing(
                        match -> match.finding().similarity(), Comparator.nullsLast(Comparator.reverseOrder())))
                .toList();
    }

    /** The paper's similarity of every pair; NaN where there is none, as between different query sets. */
    public static double[][] similarities(List<Fingerprint> fingerprints, Method method) {
        double[][] matrix = new double[fingerprints.size()][fingerprints.size()];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = i; j < matrix.length; j++) {
                Fingerprint a = fingerprints.get(i);
                Fingerprint b = fingerprints.get(j);
                boolean defined = a.comparableWith(b)
                        && Variety.of(a).variesWithPrompt()
                        && Variety.of(b).variesWithPrompt();
                matrix[i][j] = defined ? JacobianPair.of(a, b, method.alpha()).similarity() : Double.NaN;
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** The indices of a matrix from {@link #similarities}, ordered so that similar fingerprints stand together. */
    public static int[] order(double[][] similarities) {
        return Clustering.order(similarities);
    }
}
