package io.zeroprint.core.verdict;

import org.jspecify.annotations.Nullable;

/**
 * The known models that are closest to each side, other than the two sides themselves.
 *
 * @param commonAncestor a known model that explains a flagged likeness as well as the source does
 */
public record Relatives(
        @Nullable Closest source,
        @Nullable Closest suspect,
        @Nullable String commonAncestor) {

    /** @param related whether an audit of the side against it would be flagged */
    public record Closest(String name, double similarity, boolean related) {}
}
