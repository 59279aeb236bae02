package io.zeroprint.core.score;

import static io.zeroprint.core.Targets.SAMPLED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.zeroprint.core.Targets;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.score.EqualityTest.Sample;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScorersTest {
    /** From lab/reference/scores.py. */
    record Reference(List<String> first, List<String> second, double mmd) {}

    @ParameterizedTest
    @EnumSource
    void ranksARelativeAboveAStrangerAndHasNoScoreWithoutSharedQueries(ScorerKind kind) {
        Scorer scorer = kind.create(Targets.strangers(3, SAMPLED), SAMPLED);
        Fingerprint source = Targets.model("source", "x", SAMPLED);

        double stranger = scorer.similarity(source, Targets.model("other", "y", SAMPLED));

        assertThat(stranger).isBetween(0.0, 1.0);
        assertThat(scorer.similarity(source, Targets.model("tuned", "x", SAMPLED)))
                .isBetween(stranger + 0.05, 1.0);
        assertThat(scorer.similarity(source, Targets.of("mute", SAMPLED, (query, repeat) -> null)))
                .isNaN();
    }

    @Test
    void theMmdMatchesTheModelEqualityTestingPackage() throws IOException {
        Reference reference =
                new ObjectMapper().readValue(getClass().getResource("/mmd.json").openStream(), Reference.class);

        Mmd mmd = EqualityTest.pool(Sample.of(reference.first()), Sample.of(reference.second()));

        assertThat(mmd.of(new int[] {0, 1, 2, 3, 4, 5, 6}, 4)).isCloseTo(reference.mmd(), within(1e-12));
    }
}
