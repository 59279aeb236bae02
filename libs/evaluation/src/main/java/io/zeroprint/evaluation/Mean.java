package io.zeroprint.evaluation;

import org.jspecify.annotations.Nullable;

/** A figure's mean over the trials in which it is defined. */
final class Mean {
    private double sum;
    private int count;

    void add(double value) {
        if (!Double.isNaN(value)) {
            sum += value;
            count++;
        }
    }

    /** NaN if it never was defined. */
    double value() {
        return sum / count;
    }

    @Nullable
    Double orNull() {
        return count == 0 ? null : value();
    }
}
