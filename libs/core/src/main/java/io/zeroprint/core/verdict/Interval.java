package io.zeroprint.core.verdict;

/** A 95% bootstrap interval. */
public record Interval(double low, double high) {}
