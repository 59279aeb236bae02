package io.zeroprint.contracts.v1;

import java.util.Set;

/** The warnings that a plan without {@link Plan#rules} can get. Its bundle must recompute to the verdict that it has. */
final class FirstReleaseWarnings {
    static final Set<String> CODES = Set.of(
            "different_sampling",
            "gateway_cache",
            "imported_replies",
            "missing_samples",
            "mixed_models",
            "not_judged",
            "not_scanned",
            "old_replies",
            "panel_holds_relative",
            "panel_member_left_out",
            "panel_member_unusable",
            "panel_members_related",
            "panel_sampling",
            "panel_too_small",
            "panel_unused",
            "quantised_embedder",
            "replies_do_not_vary",
            "same_model",
            "same_replies",
            "samples_at_temperature_zero",
            "scan_unconfirmed",
            "suspect_not_asked",
            "suspect_resembles_panel",
            "suspects_failed",
            "too_few_replies",
            "uncalibrated",
            "unfinished_reasoning");

    private FirstReleaseWarnings() {}
}
