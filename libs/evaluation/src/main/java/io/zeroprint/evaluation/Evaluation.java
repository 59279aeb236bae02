package io.zeroprint.evaluation;

import static io.zeroprint.evaluation.Settings.DEFAULT_SCORER;

import io.zeroprint.core.BadInputException;
import io.zeroprint.core.fingerprint.Embedder;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.reference.Reference;
import io.zeroprint.core.score.ScorerKind;
import io.zeroprint.core.verdict.Judge;
import io.zeroprint.core.verdict.Rule;
import io.zeroprint.core.verdict.Scorers;
import io.zeroprint.evaluation.Report.ScorerResult;
import io.zeroprint.evaluation.pairs.PairScoring;
import io.zeroprint.evaluation.pairs.PairScoring.Scores;
import io.zeroprint.evaluation.pairs.PairsFile;
import io.zeroprint.evaluation.pairs.PanelTrial;
import io.zeroprint.evaluation.pairs.RelatedPairGroups;
import io.zeroprint.evaluation.recorded.AnswerKey;
import io.zeroprint.evaluation.recorded.RecordedModel;
import io.zeroprint.evaluation.recorded.RecordedSet;
import io.zeroprint.evaluation.statistics.LineageBootstrap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Scores every labelled pair of a folder of recorded replies, with the code that audits use. */
public final class Evaluation {
    private final String name;
    private final Settings settings;
    private final List<RecordedModel> models;
    private final SelectedReplies selection;
    private final List<PanelTrial> trials;
    private final List<String> notes = new ArrayList<>();
    private final Map<String, ScorerKind> kinds = new LinkedHashMap<>();

    /** The ids of those, and of a deciding scorer that is none of them. */
    private final List<String> scorers = new ArrayList<>();

    private final Rule rule;
    private final String deciding;

    private final @Nullable AnswerKey key;

    /** Reads the folder and checks the settings against it, so that a mistake shows before anything is embedded. */
    public Evaluation(Path folder, Settings settings) {
        RecordedSet set = RecordedSet.read(folder);
        this.name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
        this.settings = settings;
        this.models = set.models();
        boolean facts = asksFacts(folder, settings);
        this.selection = new SelectedReplies(set, settings.ablation(), facts ? Preset.FACTS : settings.preset());
        this.key = facts ? AnswerKey.read(folder, selection.querySet()) : null;
        this.trials = settings.panels().trials(models);
        Reference reference = key == null ? null : new Reference(name, key.answers(), List.of());
        this.rule = new Rule(selection.method(), settings.threshold(), settings.falseAlarmRate(), reference);
        this.deciding = Scorers.deciding(rule, hasPanel()).id();
        for (ScorerKind kind : ScorerKind.values()) {
            if (settings.wants(kind.id()) || (kind.id().equals(deciding) && settings.wants(DEFAULT_SCORER))) {
                choose(kind);
            }
        }
        scorers.addAll(kinds.keySet());
        if (key != null) {
            scorers.add(deciding);
        }
        if (settings.scans() > 0 && !scorers.contains(deciding)) {
            notes.add("Skipped the scans: they need the scorer " + deciding + ".");
        }
        if (trials.get(0).relatedPairs() == 0) {
            notes.add("No scored pair is related, so only thresholds and false alarms are measured.");
        }
    }

    /** @param pairs receives the CSV of all pairs, if not null */
    public Report run(Embedder embedder, Progress progress, @Nullable Appendable pairs) {
        Method method = selection.method();
        boolean embeds = kinds.values().stream().anyMatch(ScorerKind::needsVectors);
        List<Fingerprint> fingerprints = embeds ? selection.fingerprints(embedder) : selection.texts();
        AnswerScoring answers = key == null ? null : new AnswerScoring(models, fingerprints, key, settings);
        FalseAlarmsBySkill quarters = answers == null ? null : new FalseAlarmsBySkill(answers.skills());
        PairScoring scoring = new PairScoring(fingerprints, method);
        RelatedPairGroups subsets = new RelatedPairGroups(models);
        LineageBootstrap resamples =
                new LineageBootstrap(models, settings.panels().seed());
        Map<String, ScorerFigures> tallies = new LinkedHashMap<>();
        VerdictRates outcomes = new VerdictRates(subsets);
        PairsFile file = pairs == null ? null : new PairsFile(pairs, models, trials.size() > 1);
        int done = 0;
        for (int number = 1; number <= trials.size(); number++) {
            PanelTrial trial = trials.get(number - 1);
            for (String id : scorers) {
                progress.update("Scoring", done++, trials.size() * scorers.size());
                Scores scores = !id.equals(deciding)
                        ? scoring.score(trial, Objects.requireNonNull(kinds.get(id)))
                        : answers != null
                                ? answers.judge(trial)
                                : scoring.judge(trial, new Judge(scoring.panel(trial), rule));
                tallies.computeIfAbsent(id, unused -> new ScorerFigures(subsets, resamples, rule.falseAlarmRate()))
                        .add(trial, scores.similarities());
                if (id.equals(deciding)) {
                    outcomes.add(trial, scores.decisions());
                    if (quarters != null) {
                        quarters.add(trial, scores.decisions());
                    }
                }
                if (file != null) {
                    for (String scorer : names(id)) {
                        file.add(number, trial, scorer, scores);
                    }
                }
            }
        }
        if (done > 0) {
            progress.update("Scoring", done, done);
        }
        List<ScorerResult> results = new ArrayList<>();
        tallies.forEach((id, tally) -> names(id).forEach(scorer -> results.add(tally.result(scorer))));
        return new Report(
                name,
                embeds ? embedder.id() : Fingerprint.NO_EMBEDDER,
                method.preset(),
                models.size(),
                resamples.lineages(),
                selection.querySet().size(),
                selection.requestsPerModel(),
                selection.outputTokensPerModel(),
                hasPanel() ? trials.stream().map(this::panelNames).toList() : List.of(),
                trials.stream().mapToLong(PanelTrial::relatedPairs).average().orElseThrow(),
                trials.stream().mapToLong(PanelTrial::unrelatedPairs).average().orElseThrow(),
                rule.falseAlarmRate(),
                results,
                scorers.contains(deciding)
                        ? outcomes.result(deciding, quarters == null ? List.of() : quarters.result())
                        : null,
                settings.scans() > 0 && scorers.contains(deciding) ? scan(fingerprints, answers, progress) : null,
                List.copyOf(notes));
    }

    /** A set with right answers is judged by them, unless the options ask for another preset or only for other scorers. */
    private static boolean asksFacts(Path folder, Settings settings) {
        boolean named = settings.preset() == Preset.FACTS
                || settings.scorers().contains(AnswerScoring.SCORER)
                || settings.leaveKinOut();
        if (named && !AnswerKey.isIn(folder)) {
            throw new BadInputException(folder + " has no " + AnswerKey.FILE
                    + ", with the columns prompt and answer, which the scorer answers needs.");
        }
        if (named && settings.threshold() != null) {
            throw new BadInputException("--threshold", "does not apply to the scorer answers; give --false-alarm-rate");
        }
        return named
                || (AnswerKey.isIn(folder)
                        && settings.preset() == null
                        && settings.threshold() == null
                        && settings.wants(DEFAULT_SCORER));
    }

    private Report.Scans scan(List<Fingerprint> fingerprints, @Nullable AnswerScoring answers, Progress progress) {
        if (answers != null) {
            return answers.scan(trials, settings.scans(), settings.panels().seed());
        }
        ScanRates outcomes =
                new ScanRates(models, fingerprints, rule, settings.panels().seed());
        for (int done = 0; done < trials.size(); done++) {
            progress.update("Scanning", done, trials.size());
            outcomes.add(trials.get(done), settings.scans());
        }
        progress.update("Scanning", trials.size(), trials.size());
        return outcomes.result();
    }

    private void choose(ScorerKind kind) {
        String names = String.join(" and ", names(kind.id()));
        if (key != null && settings.scorers().isEmpty()) {
            notes.add("Skipped " + names + ": on a set of questions it runs only when named with --scorer.");
        } else if (kind.needsPanel() && !hasPanel()) {
            notes.add("Skipped " + names + ": it needs a panel (--panel or --random-panels).");
        } else if (kind.needsPerturbations() && selection.method().perturbations() == 0) {
            notes.add("Skipped " + names + ": there are no variants of the base queries.");
        } else {
            kinds.put(kind.id(), kind);
        }
    }

    private List<String> names(String id) {
        return id.equals(deciding) ? List.of(id, DEFAULT_SCORER) : List.of(id);
    }

    private boolean hasPanel() {
        return !trials.get(0).panel().isEmpty();
    }

    private List<String> panelNames(PanelTrial trial) {
        return trial.panel().stream().map(i -> models.get(i).name()).toList();
    }
}
