package io.zeroprint.prober.wire;

import org.jspecify.annotations.Nullable;

/**
 * What an adapter finds in a reply.
 *
 * @param text the text parts, joined; think tags and an echoed prompt are still in it
 * @param finish the provider's own word for the ending
 */
record Answer(String text, Ending ending, @Nullable String finish, Usage usage, Origin origin) {

    enum Ending {
        COMPLETE,
        /** Stopped by the length cap. */
        CAPPED,
        REFUSED,
        FILTERED,
        /** The filter stopped the prompt itself, so every repeat would end alike. */
        PROMPT_FILTERED,
        /** Cut off by a fault of the server: not a sample. */
        BROKEN;

        /** An unknown word is data, not a fault. */
        static Ending of(@Nullable String finish) {
            return switch (finish == null ? "" : finish) {
                case "length", "max_tokens", "MAX_TOKENS", "max_output_tokens", "model_context_window_exceeded" ->
                    CAPPED;
                case "refusal" -> REFUSED;
                case "content_filter", "SAFETY", "RECITATION", "LANGUAGE", "BLOCKLIST", "PROHIBITED_CONTENT", "SPII" ->
                    FILTERED;
                case "error", "abort", "insufficient_system_resource", "failed", "cancelled", "load", "unload" ->
                    BROKEN;
                default -> COMPLETE;
            };
        }
    }

    /** @param output with hidden reasoning, which is billed */
    record Usage(@Nullable Integer input, @Nullable Integer output) {
        static final Usage UNKNOWN = new Usage(null, null);
    }

    record Origin(
            @Nullable String model,
            @Nullable String host,
            @Nullable String id) {
        static final Origin UNKNOWN = new Origin(null, null, null);
    }

    Answer(String text, @Nullable String finish, Usage usage, Origin origin) {
        this(text, Ending.of(finish), finish, usage, origin);
    }
}
