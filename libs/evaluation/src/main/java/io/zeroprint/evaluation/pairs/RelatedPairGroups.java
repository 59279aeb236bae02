package io.zeroprint.evaluation.pairs;

import io.zeroprint.evaluation.pairs.PanelTrial.Pair;
import io.zeroprint.evaluation.recorded.RecordedModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The kinds of related pairs that are reported apart, each against all unrelated pairs: all of them, those with
 * changed weights, those in which either model was made by each technique, and, listed as one more technique, those of
 * two published models.
 */
public final class RelatedPairGroups {
    public static final int ALL = 0;
    public static final int CHANGED_WEIGHTS = 1;
    public static final int FIRST_TECHNIQUE = 2;

    private final List<RecordedModel> models;
    private final List<String> techniques;
    private final List<BiPredicate<RecordedModel, RecordedModel>> tests = new ArrayList<>();

    public RelatedPairGroups(List<RecordedModel> models) {
        this.models = models;
        this.techniques = models.stream()
                .map(RecordedModel::technique)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .collect(Collectors.toCollection(ArrayList::new));
        boolean releasesKnown = models.stream().anyMatch(model -> model.release() != null);
        tests.add((a, b) -> true);
        tests.add((a, b) -> releasesKnown && !a.sharesWeightsWith(b));
        for (String technique : techniques) {
            tests.add((a, b) -> technique.equals(a.technique()) || technique.equals(b.technique()));
        }
        if (models.stream().anyMatch(RecordedModel::published)) {
            techniques.add("both published");
            tests.add((a, b) -> a.published() && b.published());
        }
    }

    public int size() {
        return tests.size();
    }

    public String technique(int subset) {
        return techniques.get(subset - FIRST_TECHNIQUE);
    }

    /** For each subset, the places of its pairs in the trial. */
    public int[][] of(PanelTrial trial) {
        List<Pair> pairs = trial.pairs();
        return tests.stream()
                .map(test -> IntStream.range(0, pairs.size())
                        .filter(i -> pairs.get(i).related()
                                && test.test(
                                        models.get(pairs.get(i).source()),
                                        models.get(pairs.get(i).suspect())))
                        .toArray())
                .toArray(int[][]::new);
    }
}
