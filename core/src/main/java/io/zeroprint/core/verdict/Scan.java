package io.zeroprint.core.verdict;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.jacobian.JacobianPair;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.reference.Reference;
import io.zeroprint.core.score.ScorerKind;
import io.zeroprint.core.verdict.Finding.Decision;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One suspect against a whole library. */
public final class Scan {
    private static final int REVIEWED = 10;
    private static final Comparator<Case> BEST_FIRST = Comparator.<Case, Decision>comparing(
                    each -> each.ruling().decision())
            .thenComparingDouble(each -> -each.ruling().similarity())
            .thenComparing(each -> each.source().name());

    private record Case(Fingerprint source, Judge judge, Ruling ruling) {
        boolean decided() {
            return ruling.decision() != Decision.INCONCLUSIVE;
        }

        Case reviewed(Fingerprint suspect) {
            return new Case(source, judge, judge.rule(source, suspect));
        }
    }

    private Scan() {}

    /** The finding with the library's fingerprint {@code name} as the source. */
    public record Match(String name, Finding finding) {}

    /**
     * One match for each fingerprint of the library, best first: the flagged, the others by similarity, and last those
     * that cannot be judged. "None of these" is a list with nothing flagged. Only the first has an interval and
     * evidence. The time is linear in the library's size.
     *
     * <p>The rule's false-alarm rate is set for the scan as a whole. A library model that is also in the panel is judged
     * without itself there. An explicit threshold is applied as it is.
     */
    public static List<Match> scan(Fingerprint suspect, List<Fingerprint> library, List<Fingerprint> panel, Rule rule) {
        Reference reference = rule.reference();
        if (reference != null) {
            return new AnswersJudge(
                            suspect.querySet(), reference, panel, rule.falseAlarmRate(), Math.max(1, library.size()))
                    .scan(suspect, library);
        }
        Judge judge = new Judge(panel, rule, Math.max(1, library.size()));
        List<Case> cases = new ArrayList<>();
        for (Fingerprint source : library) {
            List<Fingerprint> others = panel.stream()
                    .filter(member -> !member.name().equals(source.name()))
                    .toList();
            // A panel of one stays as it is: a scan has a single scorer.
            boolean seated = others.size() < panel.size() && !others.isEmpty();
            Judge own = seated ? new Judge(others, rule, library.size()) : judge;
            cases.add(new Case(source, own, own.ruleQuickly(source, suspect)));
        }
        if (!Variety.of(suspect).variesWithPrompt()) {
            cases.replaceAll(each -> each.reviewed(suspect));
        }
        cases.sort(BEST_FIRST);
        // A quick ruling may rank replies that are mere noise; the places that people read are checked in full.
        for (int i = 0, sound = 0; i < cases.size() && sound < REVIEWED; i++) {
            cases.set(i, cases.get(i).reviewed(suspect));
            sound += cases.get(i).decided() ? 1 : 0;
        }
        if (judge.scorer() == ScorerKind.JACOBIAN && rule.threshold() == null) {
            raiseAboveCrowd(cases, rule);
        }
        cases.sort(BEST_FIRST);
        List<Match> matches = new ArrayList<>();
        for (Case each : cases) {
            Finding finding = each.judge().finding(each.source(), suspect, each.ruling(), matches.isEmpty());
            matches.add(new Match(each.source().name(), finding));
        }
        return List.copyOf(matches);
    }

    /** The paper's similarity of every pair; NaN where there is none, as between different query sets. */
    public static double[][] similarities(List<Fingerprint> fingerprints, Method method) {
        double[][] matrix = new double[fingerprints.size()][fingerprints.size()];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = i; j < matrix.length; j++) {
                Fingerprint a = fingerprints.get(i);
                Fingerprint b = fingerprints.get(j);
                boolean defined = a.comparableWith(b)
                        && Variety.of(a).variesWithPrompt()
                        && Variety.of(b).variesWithPrompt();
                matrix[i][j] = defined ? JacobianPair.of(a, b, method.alpha()).similarity() : Double.NaN;
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** The indices of a matrix from {@link #similarities}, ordered so that similar fingerprints stand together. */
    public static int[] order(double[][] similarities) {
        return Clustering.order(similarities);
    }

    private static void raiseAboveCrowd(List<Case> cases, Rule rule) {
        double[] similarities = cases.stream()
                .filter(Case::decided)
                .mapToDouble(each -> each.ruling().similarity())
                .toArray();
        double tau = Preset.named(rule.method().preset()).threshold();
        double threshold = Crowd.threshold(similarities, tau, rule.falseAlarmRate());
        cases.replaceAll(each -> each.decided()
                ? new Case(
                        each.source(), each.judge(), Ruling.of(each.ruling().similarity(), threshold, null, List.of()))
                : each);
    }
}
