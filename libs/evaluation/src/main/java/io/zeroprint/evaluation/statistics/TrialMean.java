package io.zeroprint.evaluation.statistics;

import org.jspecify.annotations.Nullable;

/** A figure's mean over the trials in which it is defined. */
public final class TrialMean {
    private double sum;
    private int count;

    public void add(double value) {
        if (!Double.isNaN(value)) {
            sum += value;
            count++;
        }
    }

    /** NaN if it never was defined. */
    public double value() {
        return sum / count;
    }

    public @Nullable Double orNull() {
        return count == 0 ? null : value();
    }
}
