package io.zeroprint.core.scorers.jacobian;

import static io.zeroprint.core.Targets.GREEDY;
import static io.zeroprint.core.Targets.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.zeroprint.core.Targets;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.verdict.Finding;
import io.zeroprint.core.verdict.Finding.Decision;
import io.zeroprint.core.verdict.Judge;
import io.zeroprint.core.verdict.Rule;
import io.zeroprint.core.verdict.Scan;
import io.zeroprint.core.verdict.Scan.Match;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanTest {
    private static final Rule RULE = new Rule(GREEDY, null, 0.01);

    private final Fingerprint source = model("source", "x", GREEDY);
    private final Fingerprint suspect = model("suspect", "x", GREEDY);
    private final List<Fingerprint> library = new ArrayList<>(Targets.strangers(12, GREEDY));

    @ParameterizedTest
    @ValueSource(ints = {0, 8})
    void ranksTheSourceFirstOrSaysNoneOfThese(int panelSize) {
        List<Fingerprint> panel = List.copyOf(library.subList(0, panelSize));
        assertThat(flagged(Scan.scan(suspect, library, panel, RULE))).isEmpty();
        library.add(0, Targets.of("canned", GREEDY, (query, repeat) -> "No."));
        library.add(source);

        List<Match> matches = Scan.scan(suspect, library, panel, RULE);

        assertThat(flagged(matches)).containsExactly("source");
        assertThat(matches.get(0).finding().evidence()).isNotEmpty();
        assertThat(matches.get(1).finding().evidence()).isEmpty();
        assertThat(matches.get(13).finding().decision()).isEqualTo(Decision.INCONCLUSIVE);
    }

    @Test
    void correctsForTheNumberOfComparisons() {
        List<Fingerprint> panel = List.copyOf(library.subList(0, 8));
        library.add(source);
        Finding alone = Judge.judge(source, suspect, panel, RULE);

        Finding scanned = Scan.scan(suspect, library, panel, RULE).get(0).finding();

        assertThat(scanned.similarity()).isEqualTo(alone.similarity());
        assertThat(scanned.calibration().pValue())
                .isCloseTo(13 * alone.calibration().pValue(), withinPercentage(0.001));
        assertThat(scanned.threshold()).isGreaterThan(alone.threshold());
    }

    @Test
    void findsASourceThatIsInThePanel() {
        library.add(source);

        assertThat(flagged(Scan.scan(suspect, library, library, RULE))).containsExactly("source");
    }

    @Test
    void aFixedThresholdDoesNotAccuseTheLuckiestOfALargeLibrary() {
        Random random = new Random(1);
        double[] strangers = random.doubles(2000)
                .map(unused -> (Math.tanh(0.3 + 0.15 * random.nextGaussian()) + 1) / 2)
                .toArray();
        double luckiest = Arrays.stream(strangers).max().orElseThrow();

        assertThat(luckiest).isBetween(0.8, LibraryThreshold.threshold(strangers, 0.8, 0.01));
    }

    @Test
    void anEmptyLibraryHasNoMatches() {
        assertThat(Scan.scan(suspect, List.of(), List.of(), RULE)).isEmpty();
    }

    @Test
    void theHeatMapPutsRelativesTogether() {
        List<Fingerprint> all = List.of(
                source, model("b", "y", GREEDY), model("c", "x", Targets.SAMPLED), suspect, model("d", "y", GREEDY));

        double[][] similarities = Scan.similarities(all, GREEDY);

        assertThat(similarities[0][3]).isEqualTo(similarities[3][0]).isGreaterThan(similarities[0][1]);
        assertThat(similarities[0][2]).isNaN();
        assertThat(Scan.order(similarities)).containsExactly(0, 3, 1, 4, 2);
    }

    private static List<String> flagged(List<Match> matches) {
        return matches.stream()
                .filter(match -> match.finding().decision() == Decision.FLAGGED)
                .map(Match::name)
                .toList();
    }
}
