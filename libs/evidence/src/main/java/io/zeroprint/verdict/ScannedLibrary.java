package io.zeroprint.verdict;

import io.zeroprint.core.verdict.Ranking;
import io.zeroprint.core.verdict.Rule;

/** The candidates of a scan that {@link io.zeroprint.contracts.v1.Plan#streams streams} them, from Redis or a bundle. */
public interface ScannedLibrary {
    int size();

    /** Adds each candidate's summary by the ranking's scorer. */
    void summarise(Ranking ranking, Rule rule);

    /** One of the best few, in full. */
    SideResult.Ready load(String name);
}
