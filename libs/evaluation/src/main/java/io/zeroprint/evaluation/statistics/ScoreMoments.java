package io.zeroprint.evaluation.statistics;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/** Weighted sums over one class of pairs, each seen as (s, s², ln s), for the Mahalanobis distance between two. */
public final class ScoreMoments {
    private static final int FEATURES = 3;
    private static final double SMALLEST_SIMILARITY = 1e-10;
    private static final double RIDGE = 1e-6;

    private final double[] sums = new double[FEATURES];
    private final double[][] products = new double[FEATURES][FEATURES];
    private double weight;

    /** Over {@code pairs}, leaving out those without a score. */
    public ScoreMoments(double[][] features, double[] weights, int[] pairs) {
        for (int pair : pairs) {
            double[] x = features[pair];
            if (weights[pair] > 0 && !Double.isNaN(x[0])) {
                weight += weights[pair];
                for (int i = 0; i < FEATURES; i++) {
                    sums[i] += weights[pair] * x[i];
                    for (int j = 0; j < FEATURES; j++) {
                        products[i][j] += weights[pair] * x[i] * x[j];
                    }
                }
            }
        }
    }

    public static double[] features(double similarity) {
        return new double[] {
            similarity, similarity * similarity, StrictMath.log(Math.max(similarity, SMALLEST_SIMILARITY))
        };
    }

    /** Between the two means, under the sample covariance of both classes together. NaN if a class is empty. */
    public double distanceTo(ScoreMoments other) {
        if (weight == 0 || other.weight == 0) {
            return Double.NaN;
        }
        double all = weight + other.weight;
        double[][] covariance = new double[FEATURES][FEATURES];
        RealVector difference = new ArrayRealVector(FEATURES);
        for (int i = 0; i < FEATURES; i++) {
            difference.setEntry(i, sums[i] / weight - other.sums[i] / other.weight);
            for (int j = 0; j < FEATURES; j++) {
                double means = (sums[i] + other.sums[i]) * (sums[j] + other.sums[j]) / all;
                covariance[i][j] = (products[i][j] + other.products[i][j] - means) / (all - 1) + (i == j ? RIDGE : 0);
            }
        }
        RealVector solved = new LUDecomposition(MatrixUtils.createRealMatrix(covariance))
                .getSolver()
                .solve(difference);
        return Math.sqrt(Math.max(0, difference.dotProduct(solved)));
    }
}
