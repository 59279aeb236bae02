package io.zeroprint.core.verdict;

import io.zeroprint.core.Vectors;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.jacobian.GroupedPearson;
import io.zeroprint.core.jacobian.Jacobian;
import io.zeroprint.core.jacobian.JacobianPair;
import io.zeroprint.core.jacobian.SinglePearson;
import io.zeroprint.core.phrase.Overlap;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.QuerySet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** How far a similarity would move if the targets were asked again. */
final class Bootstrap {
    private static final int ROUNDS = 200;

    private Bootstrap() {}

    /** Resamples the repeats of each query, or the base queries when each query is asked once. */
    static @Nullable Interval ofJacobian(JacobianPair pair, Fingerprint first, Fingerprint second, Method method) {
        Random random = new Random(method.seed());
        if (method.repeats() > 1) {
            return around(
                    pair.similarity(),
                    () -> Jacobian.similarity(SinglePearson.of(
                            pair.design(),
                            query -> redraw(first, query, random),
                            query -> redraw(second, query, random))));
        }
        GroupedPearson grouped = pair.first().byGroup(pair.second());
        if (grouped.groups() < 2) {
            return null;
        }
        return around(pair.similarity(), () -> Jacobian.similarity(grouped.pearson(draw(grouped.groups(), random))));
    }

    /** Resamples the base queries, or the queries when there are few base queries with many repeats. */
    static @Nullable Interval ofPhrases(Overlap overlap, QuerySet querySet, Method method) {
        Map<Integer, double[]> sums = new LinkedHashMap<>();
        for (int query = 0; query < querySet.size(); query++) {
            if (overlap.weights()[query] > 0) {
                int key = method.repeats() > 1
                        ? query
                        : querySet.queries().get(query).group();
                double[] sum = sums.computeIfAbsent(key, unused -> new double[2]);
                sum[0] += overlap.scores()[query];
                sum[1] += overlap.weights()[query];
            }
        }
        if (sums.size() < 2) {
            return null;
        }
        double[] scores = sums.values().stream().mapToDouble(sum -> sum[0]).toArray();
        double[] weights = sums.values().stream().mapToDouble(sum -> sum[1]).toArray();
        Random random = new Random(method.seed());
        return around(overlap.similarity(), () -> {
            double[] counts = draw(scores.length, random);
            return Vectors.dot(counts, scores) / Vectors.dot(counts, weights);
        });
    }

    /** How often each of {@code size} things comes up in as many draws. */
    private static double[] draw(int size, Random random) {
        double[] counts = new double[size];
        for (int i = 0; i < size; i++) {
            counts[random.nextInt(size)]++;
        }
        return counts;
    }

    /**
     * The middle 95% of the resampled values, moved so that their median is the estimate: a resample is noisier than
     * the replies themselves, which pulls every correlation down.
     */
    private static @Nullable Interval around(double estimate, DoubleSupplier resample) {
        double[] values = DoubleStream.generate(resample)
                .limit(ROUNDS)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (values.length < ROUNDS / 2) {
            return null;
        }
        double shift = estimate - values[values.length / 2];
        int tail = (int) (0.025 * values.length);
        return new Interval(
                Math.max(0, Math.min(estimate, values[tail] + shift)),
                Math.min(1, Math.max(estimate, values[values.length - 1 - tail] + shift)));
    }

    private static List<float[]> redraw(Fingerprint fingerprint, int query, Random random) {
        List<float[]> vectors = fingerprint.probes().get(query).replyVectors();
        List<float[]> drawn = new ArrayList<>(vectors.size());
        for (int i = 0; i < vectors.size(); i++) {
            drawn.add(vectors.get(random.nextInt(vectors.size())));
        }
        return drawn;
    }
}
