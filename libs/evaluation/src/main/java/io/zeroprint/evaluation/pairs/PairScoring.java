package io.zeroprint.evaluation.pairs;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.score.Scorer;
import io.zeroprint.core.score.ScorerKind;
import io.zeroprint.core.verdict.Finding.Decision;
import io.zeroprint.core.verdict.Judge;
import io.zeroprint.core.verdict.Ruling;
import io.zeroprint.evaluation.pairs.PanelTrial.Pair;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Runs scorers and the judge over the pairs of a trial, on all cores. */
public final class PairScoring {
    /** One entry for each pair; a scorer that does not decide has no decisions. */
    public record Scores(double[] similarities, Decision[] decisions) {}

    private final List<Fingerprint> fingerprints;
    private final Method method;

    /** Scores that do not depend on the panel are computed once for all trials. */
    private final Map<ScorerKind, Map<Long, Double>> known = new EnumMap<>(ScorerKind.class);

    public PairScoring(List<Fingerprint> fingerprints, Method method) {
        this.fingerprints = fingerprints;
        this.method = method;
    }

    public List<Fingerprint> panel(PanelTrial trial) {
        return trial.panel().stream().map(fingerprints::get).toList();
    }

    public Scores score(PanelTrial trial, ScorerKind kind) {
        Scorer scorer = kind.create(panel(trial), method);
        Map<Long, Double> kept = known.computeIfAbsent(kind, key -> new ConcurrentHashMap<>());
        double[] similarities = trial.pairs().parallelStream()
                .mapToDouble(pair -> kind.needsPanel()
                        ? similarity(scorer, pair)
                        : kept.computeIfAbsent(
                                (long) pair.source() * fingerprints.size() + pair.suspect(),
                                key -> similarity(scorer, pair)))
                .toArray();
        return new Scores(similarities, new Decision[0]);
    }

    /** An inconclusive pair keeps the similarity that the scorer alone gives it. */
    public Scores judge(PanelTrial trial, Judge judge) {
        List<Pair> pairs = trial.pairs();
        Scores scores = new Scores(new double[pairs.size()], new Decision[pairs.size()]);
        IntStream.range(0, pairs.size()).parallel().forEach(i -> {
            Ruling ruling = judge.rule(
                    fingerprints.get(pairs.get(i).source()),
                    fingerprints.get(pairs.get(i).suspect()));
            scores.similarities[i] = ruling.similarity();
            scores.decisions[i] = ruling.decision();
        });
        Scorer scorer = judge.scorer().create(panel(trial), method);
        for (int i = 0; i < pairs.size(); i++) {
            if (scores.decisions[i] == Decision.INCONCLUSIVE) {
                scores.similarities[i] = similarity(scorer, pairs.get(i));
            }
        }
        return scores;
    }

    private double similarity(Scorer scorer, Pair pair) {
        return scorer.similarity(fingerprints.get(pair.source()), fingerprints.get(pair.suspect()));
    }
}
