package io.zeroprint.core.query;

import org.jspecify.annotations.Nullable;

/** How a target is asked to generate. A null field is not sent. */
public record Sampling(
        @Nullable Double temperature,
        @Nullable Double topP,
        @Nullable Integer topK,
        int maxTokens) {

    public boolean greedy() {
        return temperature != null && temperature == 0;
    }
}
