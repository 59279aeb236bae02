package io.zeroprint.core.verdict;

import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The registered {@link DecidingScorer}s. */
public final class Scorers {
    private static final List<DecidingScorer> ALL =
            ServiceLoader.load(DecidingScorer.class, DecidingScorer.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    private Scorers() {}

    /** In the order of precedence. */
    public static List<DecidingScorer> all() {
        return ALL;
    }

    public static DecidingScorer deciding(Rule rule, boolean hasPanel) {
        return ALL.stream()
                .filter(scorer -> scorer.applies(rule, hasPanel))
                .findFirst()
                .orElseThrow();
    }

    /** @param id a verdict's scorer; one that this release does not know gets wording that claims nothing about it */
    public static ScorerWording wording(@Nullable String id) {
        return ALL.stream()
                .filter(scorer -> scorer.id().equals(id))
                .findFirst()
                .map(DecidingScorer::wording)
                .orElseGet(() -> ScorerWording.ofReplies(
                        id == null ? "" : id,
                        "similarity",
                        "The score measures how alike the two models answer.",
                        "",
                        List.of()));
    }
}
