package io.zeroprint.evaluation;

import io.zeroprint.evaluation.Report.Accuracy;
import io.zeroprint.evaluation.Report.Estimate;
import io.zeroprint.evaluation.Report.ScorerResult;
import io.zeroprint.evaluation.Trial.Pair;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One scorer's figures, gathered over the trials. All trials share the resamples, so an interval is of their mean. */
final class Tally {
    private static final int METRICS = 4;

    private final Subsets subsets;
    private final Resamples resamples;
    private final double rate;
    private final Mean[][][] figures;
    private final Mean[] sizes;
    private final Mean threshold = new Mean();
    private final Mean unscored = new Mean();
    private final Shapes shapes = new Shapes();

    Tally(Subsets subsets, Resamples resamples, double rate) {
        this.subsets = subsets;
        this.resamples = resamples;
        this.rate = rate;
        this.sizes = means(subsets.size());
        this.figures = new Mean[subsets.size()][METRICS][];
        for (Mean[][] metrics : figures) {
            Arrays.setAll(metrics, metric -> means(Resamples.ROUNDS));
        }
    }

    void add(Trial trial, double[] similarities) {
        List<Pair> pairs = trial.pairs();
        boolean[] related = new boolean[pairs.size()];
        IntStream.range(0, related.length)
                .forEach(i -> related[i] = pairs.get(i).related());
        int[] unrelated =
                IntStream.range(0, related.length).filter(i -> !related[i]).toArray();
        int[][] members = subsets.of(trial);
        double[][] features =
                Arrays.stream(similarities).mapToObj(Moments::features).toArray(double[][]::new);
        Roc roc = new Roc(similarities, related);
        threshold.add(roc.threshold(rate));
        unscored.add((double) Arrays.stream(similarities).filter(Double::isNaN).count());
        shapes.add(roc, similarities, members[Subsets.ALL], unrelated);
        IntStream.range(0, members.length).forEach(subset -> sizes[subset].add(members[subset].length));
        for (int round = 0; round < Resamples.ROUNDS; round++) {
            double[] weights = resamples.weights(pairs, round);
            roc.weigh(weights);
            Moments others = new Moments(features, weights, unrelated);
            for (int subset = 0; subset < members.length; subset++) {
                figures[subset][0][round].add(roc.auc(members[subset]));
                figures[subset][1][round].add(roc.partialAuc(members[subset]));
                figures[subset][2][round].add(roc.tprAtLowRate(members[subset]));
                figures[subset][3][round].add(new Moments(features, weights, members[subset]).distanceTo(others));
            }
        }
    }

    ScorerResult result(String scorer) {
        Map<String, Accuracy> techniques = new LinkedHashMap<>();
        for (int subset = Subsets.FIRST_TECHNIQUE; subset < subsets.size(); subset++) {
            Accuracy accuracy = accuracy(subset);
            if (accuracy != null) {
                techniques.put(subsets.technique(subset), accuracy);
            }
        }
        return new ScorerResult(
                scorer,
                accuracy(Subsets.ALL),
                accuracy(Subsets.CHANGED_WEIGHTS),
                techniques,
                threshold.value(),
                unscored.value(),
                shapes.result());
    }

    private @Nullable Accuracy accuracy(int subset) {
        Mean[][] metrics = figures[subset];
        if (metrics[0][0].orNull() == null) {
            return null;
        }
        return new Accuracy(
                sizes[subset].value(),
                estimate(metrics[0]),
                estimate(metrics[1]),
                estimate(metrics[2]),
                metrics[3][0].orNull() == null ? null : estimate(metrics[3]));
    }

    private static Estimate estimate(Mean[] rounds) {
        double[] values = Arrays.stream(rounds)
                .mapToDouble(Mean::value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int tail = (int) (0.025 * values.length);
        double value = rounds[0].value();
        return new Estimate(value, Math.min(value, values[tail]), Math.max(value, values[values.length - 1 - tail]));
    }

    private static Mean[] means(int size) {
        return Stream.generate(Mean::new).limit(size).toArray(Mean[]::new);
    }
}
