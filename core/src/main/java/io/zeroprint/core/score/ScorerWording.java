package io.zeroprint.core.score;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to explain a scorer to someone who is no engineer. Views take all that differs between scorers from here.
 *
 * @param title its name in a heading or a list
 * @param score what its score is called after "the"
 * @param measure what the score measures, in whole sentences
 * @param evidenceTitle the heading of its evidence
 * @param evidence what the evidence shows, in whole sentences
 * @param peers what the models that set its threshold are called together, after "a" or "the"
 * @param peersAre who those models are, as a noun phrase
 * @param landmarks scores with a meaning of their own, which a chart always shows
 */
public record ScorerWording(
        String title,
        String score,
        String measure,
        String evidenceTitle,
        String evidence,
        String peers,
        String peersAre,
        List<Double> landmarks) {

    private static final String HEAVIEST = "The replies that weigh most";
    private static final String UNTYPICAL = "These add most to the score, so they are not typical.";
    private static final String NAMED = "models that the auditor named as unrelated to the source";

    private static final Map<String, ScorerWording> BY_ID = Map.of(
            "jacobian",
            new ScorerWording(
                    "Reply changes",
                    "similarity",
                    "The score measures whether the replies of the two models change in the same way when a few words of a query"
                            + " do: 0.5 is no relation, and 1 the same changes.",
                    HEAVIEST,
                    UNTYPICAL + " Without a panel, nothing shows whether other models use the shared phrases too.",
                    "panel",
                    NAMED,
                    List.of(0.5, 1.0)),
            "phrases",
            new ScorerWording(
                    "Rare phrases",
                    "similarity in rare phrases",
                    "The score measures how much rare wording the two models share, from 0 to 1. A phrase is rare when"
                            + " neither the query nor the panel has it.",
                    HEAVIEST,
                    UNTYPICAL + " Neither the query nor the panel has the shared phrases.",
                    "panel",
                    NAMED,
                    List.of()),
            "answers",
            new ScorerWording(
                    "Shared mistakes",
                    "similarity in wrong answers",
                    "The score measures how far the two models get questions of fact wrong in the same way: 0.5 is like"
                            + " unrelated models, and 1 far beyond them."
                            + " A wrong answer counts for more the fewer other models give it. Which questions both get right, or"
                            + " decline, adds a little.",
                    "The same wrong answers",
                    "Any two models can know a right answer; a wrong one that few others give can point to a common"
                            + " origin. These add most to the score, and unrelated models share a few by chance.",
                    "reference",
                    "other models that answered the same questions, without the relatives of either side",
                    List.of(0.5)));

    /** @param scorer a verdict's; one that this release does not know gets wording that claims nothing about it */
    public static ScorerWording of(@Nullable String scorer) {
        String id = scorer == null ? "" : scorer;
        return BY_ID.getOrDefault(
                id,
                new ScorerWording(
                        id,
                        "similarity",
                        "The score measures how alike the two models answer.",
                        HEAVIEST,
                        UNTYPICAL,
                        "panel",
                        NAMED,
                        List.of()));
    }
}
