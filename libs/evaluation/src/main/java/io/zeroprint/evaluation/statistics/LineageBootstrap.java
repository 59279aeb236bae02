package io.zeroprint.evaluation.statistics;

import io.zeroprint.evaluation.pairs.PanelTrial.Pair;
import io.zeroprint.evaluation.recorded.RecordedModel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Draws of the lineages with replacement. Pairs share their models, so resampling pairs would claim too much. */
public final class LineageBootstrap {
    /** Round 0 is the set as it is. */
    public static final int ROUNDS = 201;

    private final int[] lineageOf;
    private final int[][] counts;

    public LineageBootstrap(List<RecordedModel> models, long seed) {
        List<String> lineages =
                models.stream().map(RecordedModel::lineage).distinct().sorted().toList();
        lineageOf = models.stream()
                .mapToInt(model -> lineages.indexOf(model.lineage()))
                .toArray();
        counts = new int[ROUNDS][lineages.size()];
        Arrays.fill(counts[0], 1);
        Random random = new Random(seed);
        for (int round = 1; round < ROUNDS; round++) {
            for (int draw = 0; draw < lineages.size(); draw++) {
                counts[round][random.nextInt(lineages.size())]++;
            }
        }
    }

    public int lineages() {
        return counts[0].length;
    }

    /** How often each pair occurs in a round. Two copies of one lineage make no pairs with each other. */
    public double[] weights(List<Pair> pairs, int round) {
        double[] weights = new double[pairs.size()];
        for (int i = 0; i < weights.length; i++) {
            Pair pair = pairs.get(i);
            int copies = counts[round][lineageOf[pair.source()]];
            weights[i] = pair.related() ? copies : copies * counts[round][lineageOf[pair.suspect()]];
        }
        return weights;
    }
}
