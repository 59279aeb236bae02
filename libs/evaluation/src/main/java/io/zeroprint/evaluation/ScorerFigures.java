package io.zeroprint.evaluation;

import io.zeroprint.evaluation.Report.Accuracy;
import io.zeroprint.evaluation.Report.Estimate;
import io.zeroprint.evaluation.Report.ScorerResult;
import io.zeroprint.evaluation.pairs.PanelTrial;
import io.zeroprint.evaluation.pairs.PanelTrial.Pair;
import io.zeroprint.evaluation.pairs.RelatedPairGroups;
import io.zeroprint.evaluation.statistics.LineageBootstrap;
import io.zeroprint.evaluation.statistics.RocCurve;
import io.zeroprint.evaluation.statistics.ScoreMoments;
import io.zeroprint.evaluation.statistics.TrialMean;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One scorer's figures, gathered over the trials. All trials share the resamples, so an interval is of their mean. */
final class ScorerFigures {
    private static final int METRICS = 4;

    private final RelatedPairGroups subsets;
    private final LineageBootstrap resamples;
    private final double rate;
    private final TrialMean[][][] figures;
    private final TrialMean[] sizes;
    private final TrialMean threshold = new TrialMean();
    private final TrialMean unscored = new TrialMean();
    private final ChartCurves shapes = new ChartCurves();

    ScorerFigures(RelatedPairGroups subsets, LineageBootstrap resamples, double rate) {
        this.subsets = subsets;
        this.resamples = resamples;
        this.rate = rate;
        this.sizes = means(subsets.size());
        this.figures = new TrialMean[subsets.size()][METRICS][];
        for (TrialMean[][] metrics : figures) {
            Arrays.setAll(metrics, metric -> means(LineageBootstrap.ROUNDS));
        }
    }

    void add(PanelTrial trial, double[] similarities) {
        List<Pair> pairs = trial.pairs();
        boolean[] related = new boolean[pairs.size()];
        IntStream.range(0, related.length)
                .forEach(i -> related[i] = pairs.get(i).related());
        int[] unrelated =
                IntStream.range(0, related.length).filter(i -> !related[i]).toArray();
        int[][] members = subsets.of(trial);
        double[][] features =
                Arrays.stream(similarities).mapToObj(ScoreMoments::features).toArray(double[][]::new);
        RocCurve roc = new RocCurve(similarities, related);
        threshold.add(roc.threshold(rate));
        unscored.add((double) Arrays.stream(similarities).filter(Double::isNaN).count());
        shapes.add(roc, similarities, members[RelatedPairGroups.ALL], unrelated);
        IntStream.range(0, members.length).forEach(subset -> sizes[subset].add(members[subset].length));
        for (int round = 0; round < LineageBootstrap.ROUNDS; round++) {
            double[] weights = resamples.weights(pairs, round);
            roc.weigh(weights);
            ScoreMoments others = new ScoreMoments(features, weights, unrelated);
            for (int subset = 0; subset < members.length; subset++) {
                figures[subset][0][round].add(roc.auc(members[subset]));
                figures[subset][1][round].add(roc.partialAuc(members[subset]));
                figures[subset][2][round].add(roc.tprAtLowRate(members[subset]));
                figures[subset][3][round].add(new ScoreMoments(features, weights, members[subset]).distanceTo(others));
            }
        }
    }

    ScorerResult result(String scorer) {
        Map<String, Accuracy> techniques = new LinkedHashMap<>();
        for (int subset = RelatedPairGroups.FIRST_TECHNIQUE; subset < subsets.size(); subset++) {
            Accuracy accuracy = accuracy(subset);
            if (accuracy != null) {
                techniques.put(subsets.technique(subset), accuracy);
            }
        }
        return new ScorerResult(
                scorer,
                accuracy(RelatedPairGroups.ALL),
                accuracy(RelatedPairGroups.CHANGED_WEIGHTS),
                techniques,
                threshold.value(),
                unscored.value(),
                shapes.result());
    }

    private @Nullable Accuracy accuracy(int subset) {
        TrialMean[][] metrics = figures[subset];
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

    private static Estimate estimate(TrialMean[] rounds) {
        double[] values = Arrays.stream(rounds)
                .mapToDouble(TrialMean::value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int tail = (int) (0.025 * values.length);
        double value = rounds[0].value();
        return new Estimate(value, Math.min(value, values[tail]), Math.max(value, values[values.length - 1 - tail]));
    }

    private static TrialMean[] means(int size) {
        return Stream.generate(TrialMean::new).limit(size).toArray(TrialMean[]::new);
    }
}
