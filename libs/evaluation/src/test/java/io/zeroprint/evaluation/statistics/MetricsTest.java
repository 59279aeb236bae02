package io.zeroprint.evaluation.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetricsTest {
    /** From lab/reference/scores.py, where a pair of weight w occurs w times. */
    record Reference(
            double[] scores,
            boolean[] related,
            double[] weights,
            double auc,
            double partialAuc,
            double tpr,
            double mahalanobis) {

        int[] pairs(boolean wanted) {
            return IntStream.range(0, related.length)
                    .filter(i -> related[i] == wanted)
                    .toArray();
        }
    }

    @Test
    void matchScikitLearnAndSciPyOnTiedScores() throws IOException {
        Reference[] references = new ObjectMapper()
                .readValue(getClass().getResource("/metrics.json").openStream(), Reference[].class);

        assertThat(references).hasSize(3).allSatisfy(expected -> {
            RocCurve roc = new RocCurve(expected.scores(), expected.related());
            roc.weigh(expected.weights());
            int[] related = expected.pairs(true);
            double[][] features = Arrays.stream(expected.scores())
                    .mapToObj(ScoreMoments::features)
                    .toArray(double[][]::new);
            double distance = new ScoreMoments(features, expected.weights(), related)
                    .distanceTo(new ScoreMoments(features, expected.weights(), expected.pairs(false)));

            assertThat(roc.auc(related)).isCloseTo(expected.auc(), within(1e-12));
            assertThat(roc.partialAuc(related)).isCloseTo(expected.partialAuc(), within(1e-12));
            assertThat(roc.tprAtLowRate(related)).isCloseTo(expected.tpr(), within(1e-12));
            assertThat(distance).isCloseTo(expected.mahalanobis(), within(1e-9));
        });
    }

    @Test
    void theThresholdLetsThroughNoMoreThanTheRate() {
        RocCurve roc =
                new RocCurve(new double[] {0.9, 0.7, 0.7, 0.2, 0.95}, new boolean[] {false, false, false, false, true});

        assertThat(roc.threshold(0.1)).isEqualTo(0.9);
        assertThat(roc.threshold(0.5)).isEqualTo(0.7);
    }

    @Test
    void aPairWithoutAScoreRanksLast() {
        assertThat(new RocCurve(new double[] {Double.NaN, 0}, new boolean[] {true, false}).auc(new int[] {0}))
                .isZero();
    }
}
