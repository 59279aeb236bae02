package io.zeroprint.evaluation.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The ROC figures of scored pairs, for any weights of the pairs and any subset of the related ones. Each related pair
 * joins the curve between two false-alarm rates, which differ when it ties with unrelated pairs; every figure is a
 * weighted mean over those steps. A NaN ranks below all scores.
 */
public final class RocCurve {
    private static final double PARTIAL_RATE = 0.05;
    private static final double LOW_RATE = 0.01;

    private final double[] scores;
    private final boolean[] related;
    private final int[] descending;
    private final double[] from;
    private final double[] to;
    private double[] weights;

    /** Every pair starts with weight 1. */
    public RocCurve(double[] similarities, boolean[] related) {
        this.scores = Arrays.stream(similarities)
                .map(score -> Double.isNaN(score) ? Double.NEGATIVE_INFINITY : score)
                .toArray();
        this.related = related;
        this.descending = IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(pair -> -scores[pair]))
                .mapToInt(pair -> pair)
                .toArray();
        this.from = new double[scores.length];
        this.to = new double[scores.length];
        this.weights = new double[scores.length];
        Arrays.fill(weights, 1);
        weigh(weights);
    }

    public void weigh(double[] newWeights) {
        weights = newWeights;
        double total = 0;
        for (int pair = 0; pair < scores.length; pair++) {
            total += related[pair] ? 0 : weights[pair];
        }
        double above = 0;
        int end = 0;
        for (int start = 0; start < descending.length; start = end) {
            double tied = 0;
            for (end = start; end < descending.length && scores[descending[end]] == scores[descending[start]]; end++) {
                tied += related[descending[end]] ? 0 : weights[descending[end]];
            }
            for (int i = start; i < end; i++) {
                if (related[descending[i]]) {
                    from[descending[i]] = above / total;
                    to[descending[i]] = (above + tied) / total;
                }
            }
            above += tied;
        }
    }

    /** Like every figure here, NaN when the subset or the unrelated pairs have no weight. */
    public double auc(int[] subset) {
        return area(subset, 1);
    }

    /** The area up to 5% false alarms, scaled so that chance is 0.5 (McClish). */
    public double partialAuc(int[] subset) {
        double chance = PARTIAL_RATE * PARTIAL_RATE / 2;
        return 0.5 * (1 + (area(subset, PARTIAL_RATE) - chance) / (PARTIAL_RATE - chance));
    }

    public double tprAtLowRate(int[] subset) {
        return tpr(subset, LOW_RATE);
    }

    /** The largest TPR among the curve's points with at most this false-alarm rate. */
    public double tpr(int[] subset, double rate) {
        double found = 0;
        double total = 0;
        for (int pair : subset) {
            found += Double.isNaN(to[pair]) ? Double.NaN : to[pair] <= rate ? weights[pair] : 0;
            total += weights[pair];
        }
        return found / total;
    }

    /** The lowest τ above which lie at most this share of the unrelated pairs, whatever their weights. */
    public double threshold(double rate) {
        int[] unrelated =
                Arrays.stream(descending).filter(pair -> !related[pair]).toArray();
        int allowed = Math.min(unrelated.length - 1, (int) (rate * unrelated.length + 1e-9));
        return Math.max(0, scores[unrelated[allowed]]);
    }

    private double area(int[] subset, double upTo) {
        double area = 0;
        double total = 0;
        for (int pair : subset) {
            double climbed = Math.max(0, Math.min(to[pair], upTo) - from[pair]);
            double ramp = climbed > 0 ? climbed * climbed / (2 * (to[pair] - from[pair])) : 0;
            area += weights[pair] * (ramp + Math.max(0, upTo - to[pair]));
            total += weights[pair];
        }
        return area / total;
    }
}
