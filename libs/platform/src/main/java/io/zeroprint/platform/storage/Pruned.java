package io.zeroprint.platform.storage;

/**
 * What was removed, or on a dry run would be.
 *
 * @param replies cached ones
 * @param bytes about how much of Redis's memory that frees
 */
public record Pruned(boolean dryRun, long audits, long replies, long bytes) {}
