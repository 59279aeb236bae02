package io.zeroprint.evaluation;

import io.zeroprint.core.BadInputException;
import io.zeroprint.evaluation.pairs.PanelTrial;
import io.zeroprint.evaluation.recorded.RecordedModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The panels to evaluate with: the one named, or {@code count} random ones of {@code size} models from as many kins,
 * or none.
 */
public record Panels(List<String> named, int count, int size, long seed) {
    public static final Panels NONE = new Panels(List.of(), 0, 0, 1);

    private static final int MOST_PANELS = 1000;
    private static final int TRIES_PER_PANEL = 100;

    public Panels {
        if (count < 0 || count > MOST_PANELS) {
            throw new BadInputException("--random-panels", "must be from 1 to " + MOST_PANELS);
        }
        if (count > 0 && !named.isEmpty()) {
            throw new BadInputException("--random-panels", "cannot be combined with --panel");
        }
        if (count > 0 && size < 1) {
            throw new BadInputException("--panel-size", "must be 1 or more");
        }
    }

    /** One trial for each panel, or a single one with no panel. */
    List<PanelTrial> trials(List<RecordedModel> models) {
        if (count > 0) {
            return draw(models);
        }
        PanelTrial trial = new PanelTrial(
                models,
                named.stream().distinct().map(name -> find(models, name)).toList());
        if (trial.unrelatedPairs() == 0) {
            throw new BadInputException(
                    "--panel", "no unrelated pair is left once the panel and its kin are set aside");
        }
        return List.of(trial);
    }

    private List<PanelTrial> draw(List<RecordedModel> models) {
        TreeMap<String, List<Integer>> byKin = new TreeMap<>();
        for (int i = 0; i < models.size(); i++) {
            byKin.computeIfAbsent(models.get(i).kin(), kin -> new ArrayList<>()).add(i);
        }
        if (size > byKin.size() - 2) {
            throw new BadInputException(
                    "--panel-size", "the set has " + byKin.size() + " kins, and two must stay outside the panel");
        }
        Random random = new Random(seed);
        List<List<Integer>> kins = new ArrayList<>(byKin.values());
        List<PanelTrial> trials = new ArrayList<>();
        boolean anyRelated = new PanelTrial(models, List.of()).relatedPairs() > 0;
        for (int tries = 0; trials.size() < count; tries++) {
            if (tries == count * TRIES_PER_PANEL) {
                throw new BadInputException("--panel-size", "panels of this size leave no related pair to score");
            }
            Collections.shuffle(kins, random);
            List<Integer> panel = new ArrayList<>();
            kins.subList(0, size).forEach(kin -> panel.add(kin.get(random.nextInt(kin.size()))));
            PanelTrial trial = new PanelTrial(models, panel);
            if (trial.relatedPairs() > 0 || !anyRelated) {
                trials.add(trial);
            }
        }
        return trials;
    }

    private static int find(List<RecordedModel> models, String name) {
        return IntStream.range(0, models.size())
                .filter(i -> models.get(i).name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("--panel", "the model " + name + " is not in models.csv"));
    }
}
