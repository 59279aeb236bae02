package io.zeroprint.core.verdict;

import static io.zeroprint.core.Targets.GREEDY;
import static io.zeroprint.core.Targets.model;
import static org.assertj.core.api.Assertions.assertThat;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.phrase.RarePhrases;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvidenceChoiceTest {
    private final Fingerprint source = model("a", "x", GREEDY);

    @Test
    void eachComesFromAnotherBaseQuery() {
        int step = GREEDY.perturbations() + 1;

        assertThat(chosen(false)).containsExactly(0, step, 2 * step, 3 * step, 4 * step);
    }

    @Test
    void anOriginalVerdictKeepsTheHeaviest() {
        assertThat(chosen(true)).containsExactly(0, 1, 2, 3, 4);
    }

    private List<Integer> chosen(boolean original) {
        double[] falling = IntStream.range(0, source.querySet().size())
                .mapToDouble(i -> 1.0 / (i + 1))
                .toArray();
        RarePhrases phrases = new RarePhrases(source.querySet(), List.of());
        return EvidenceChoice.of(source, model("b", "x", GREEDY), falling, phrases, 1, original).stream()
                .map(Evidence::query)
                .toList();
    }

    @Test
    void aRestatedPromptIsNotShownAsARarePhrase() {
        String prompt = "At dusk, the museum guard began";

        assertThat(EvidenceChoice.restates("The museum, guard", prompt)).isTrue();
        assertThat(EvidenceChoice.restates("guard began humming", prompt)).isFalse();
        assertThat(EvidenceChoice.restates("use", prompt)).isFalse();
    }
}
