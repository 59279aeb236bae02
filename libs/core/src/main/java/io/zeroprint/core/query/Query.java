package io.zeroprint.core.query;

/**
 * One prompt.
 *
 * @param group the base query that it belongs to, counted from 0
 * @param variant 0 for the base query itself, 1 to m for its perturbations
 */
public record Query(int group, int variant, String text) {}
