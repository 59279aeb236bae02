package io.zeroprint.evaluation;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.verdict.Finding.Decision;
import io.zeroprint.core.verdict.Ranking;
import io.zeroprint.core.verdict.Rule;
import io.zeroprint.core.verdict.Summaries;
import io.zeroprint.evaluation.Report.Scans;
import io.zeroprint.evaluation.pairs.PanelTrial;
import io.zeroprint.evaluation.recorded.RecordedModel;
import io.zeroprint.evaluation.statistics.TrialMean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What scans decide, gathered over the trials. A suspect is scanned against every model that is unrelated to it, and
 * once more with one of its relatives among them.
 */
final class ScanRates {
    /** What could be flagged is ranked first, and a library here holds one relative at most. */
    private static final int PLACES = 5;

    private final Map<Fingerprint, byte[]> summaries = new HashMap<>();
    private final List<RecordedModel> models;
    private final List<Fingerprint> fingerprints;
    private final Rule rule;
    private final Random random;
    private final TrialMean library = new TrialMean();
    private final TrialMean accused = new TrialMean();
    private final TrialMean found = new TrialMean();
    private int suspects;

    ScanRates(List<RecordedModel> models, List<Fingerprint> fingerprints, Rule rule, long seed) {
        this.models = models;
        this.fingerprints = fingerprints;
        this.rule = rule;
        this.random = new Random(seed);
    }

    /** Draws up to {@code count} suspects from the trial's models. */
    void add(PanelTrial trial, int count) {
        List<Integer> drawn = new ArrayList<>(trial.models());
        Collections.shuffle(drawn, random);
        for (int suspect : drawn.subList(0, Math.min(count, drawn.size()))) {
            RecordedModel model = models.get(suspect);
            List<Integer> strangers =
                    drawn.stream().filter(i -> model.unrelatedTo(models.get(i))).toList();
            List<Integer> relatives = drawn.stream()
                    .filter(i -> i != suspect && model.relatedTo(models.get(i)))
                    .toList();
            suspects++;
            library.add(strangers.size());
            accused.add(flagged(trial, suspect, strangers.stream()).isEmpty() ? 0 : 1);
            if (!relatives.isEmpty()) {
                int relative = relatives.get(random.nextInt(relatives.size()));
                Set<String> flagged = flagged(trial, suspect, Stream.concat(strangers.stream(), Stream.of(relative)));
                found.add(flagged.contains(fingerprints.get(relative).name()) ? 1 : 0);
            }
        }
    }

    Scans result() {
        return new Scans(suspects, library.value(), accused.value(), found.orNull());
    }

    private Set<String> flagged(PanelTrial trial, int suspect, Stream<Integer> sources) {
        List<Fingerprint> panel = trial.panel().stream().map(fingerprints::get).toList();
        List<Fingerprint> library = sources.map(fingerprints::get).toList();
        Ranking ranking = new Ranking(fingerprints.get(suspect), panel, rule, library.size());
        Map<String, Fingerprint> byName = new HashMap<>();
        for (Fingerprint source : library) {
            byName.put(source.name(), source);
            ranking.add(
                    source.name(),
                    summaries.computeIfAbsent(source, key -> Summaries.of(source, ranking.scorer(), rule)));
        }
        return ranking.best(PLACES, name -> Objects.requireNonNull(byName.get(name))).places().stream()
                .filter(place -> place.finding().decision() == Decision.FLAGGED)
                .map(Ranking.Place::name)
                .collect(Collectors.toSet());
    }
}
