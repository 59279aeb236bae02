package io.zeroprint.contracts.endpoint;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The providers' words for why a reply ended. */
public final class FinishReasons {
    private static final Pattern CAPPED =
            Pattern.compile("(?i)(model_)?length|max_(output_|new_|completion_)?tokens|model_context_window_exceeded");
    private static final Pattern FILTERED = Pattern.compile("(?i)guardrail|filter|safety|moderat|block|blacklist|policy"
            + "|prohibited|recitation|sensitive|toxic|censor|model_armor|^language$|^spii$");

    private FinishReasons() {}

    public static boolean capped(@Nullable String reason) {
        return reason != null && CAPPED.matcher(reason).matches();
    }

    /** Whether a filter or guardrail stopped or replaced the reply. */
    public static boolean filtered(@Nullable String reason) {
        return reason != null && FILTERED.matcher(reason).find();
    }
}
