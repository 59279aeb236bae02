package io.zeroprint.evaluation;

import io.zeroprint.core.verdict.Finding.Decision;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** False alarms among the pairs within each quarter of the models by skill. Strong models share more mistakes. */
final class SkillQuarters {
    private static final int QUARTERS = 4;

    private final int[] quarterOf;
    private final Mean[] falseAlarms =
            Stream.generate(Mean::new).limit(QUARTERS).toArray(Mean[]::new);

    SkillQuarters(double[] skills) {
        quarterOf = Arrays.stream(skills)
                .mapToInt(skill -> (int) (QUARTERS
                        * Arrays.stream(skills).filter(other -> other > skill).count()
                        / skills.length))
                .toArray();
    }

    void add(Trial trial, Decision[] decisions) {
        for (int i = 0; i < decisions.length; i++) {
            Trial.Pair pair = trial.pairs().get(i);
            if (!pair.related() && quarterOf[pair.source()] == quarterOf[pair.suspect()]) {
                falseAlarms[quarterOf[pair.source()]].add(decisions[i] == Decision.FLAGGED ? 1 : 0);
            }
        }
    }

    /** The strongest first, without the quarters that have no unrelated pair. */
    List<Report.SkillQuarter> result() {
        return IntStream.range(0, QUARTERS)
                .filter(quarter -> falseAlarms[quarter].orNull() != null)
                .mapToObj(quarter -> new Report.SkillQuarter(quarter + 1, falseAlarms[quarter].value()))
                .toList();
    }
}
