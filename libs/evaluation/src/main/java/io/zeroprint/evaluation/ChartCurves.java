package io.zeroprint.evaluation;

import io.zeroprint.evaluation.Report.Curves;
import io.zeroprint.evaluation.statistics.RocCurve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the charts draw of one scorer, as the mean over the trials. */
final class ChartCurves {
    private static final int BINS = 50;

    /** From 0.1% to 100%, evenly on a logarithmic axis. */
    private static final double[] RATES = IntStream.rangeClosed(0, 60)
            .mapToDouble(step -> StrictMath.pow(10, (step - 60) / 20.0))
            .toArray();

    private final double[] found = new double[RATES.length];
    private final double[] related = new double[BINS];
    private final double[] unrelated = new double[BINS];
    private int trials;

    void add(RocCurve roc, double[] similarities, int[] relatedPairs, int[] unrelatedPairs) {
        trials++;
        for (int i = 0; i < RATES.length && relatedPairs.length > 0; i++) {
            found[i] += roc.tpr(relatedPairs, RATES[i]);
        }
        count(related, similarities, relatedPairs);
        count(unrelated, similarities, unrelatedPairs);
    }

    Curves result() {
        return new Curves(Arrays.stream(RATES).boxed().toList(), mean(found), mean(related), mean(unrelated));
    }

    private static void count(double[] bins, double[] similarities, int[] pairs) {
        for (int pair : pairs) {
            if (!Double.isNaN(similarities[pair])) {
                bins[Math.max(0, Math.min(BINS - 1, (int) (similarities[pair] * BINS)))] += 1.0 / pairs.length;
            }
        }
    }

    private List<Double> mean(double[] sums) {
        return Arrays.stream(sums).mapToObj(sum -> sum / trials).toList();
    }
}
