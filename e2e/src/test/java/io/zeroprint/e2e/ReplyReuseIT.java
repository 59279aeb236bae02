package io.zeroprint.e2e;

import static io.zeroprint.e2e.MockLlm.DERIVATIVE;
import static io.zeroprint.e2e.MockLlm.SOURCE;
import static io.zeroprint.e2e.MockLlm.UNRELATED;
import static org.assertj.core.api.Assertions.assertThat;

import io.zeroprint.contracts.v1.Estimate;
import io.zeroprint.contracts.v1.Outcome;
import io.zeroprint.contracts.v1.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

/** No query is paid for twice, counted at the endpoint. */
class ReplyReuseIT {
    private final Stack stack = Stack.shared();

    @Test
    void onlyRepliesThatAreNotCachedAreAskedFor() {
        try (MockLlm llm = MockLlm.replaying()) {
            Verdict first = audit(llm, DERIVATIVE, "--threshold", "0.1", "--fail-if-flagged")
                    .expect(3)
                    .json(Verdict.class);
            assertThat(first.outcome()).isEqualTo(Outcome.FLAGGED);
            assertThat(llm.count(SOURCE)).isEqualTo(200);
            assertThat(llm.count(DERIVATIVE)).isEqualTo(200);
            assertThat(first.source().queriesSent()).isEqualTo(200);
            assertThat(first.suspect().queriesSent()).isEqualTo(200);

            Verdict again = audit(llm, DERIVATIVE).expect(0).json(Verdict.class);
            assertThat(llm.requests()).hasSize(400);
            assertThat(again.auditId()).isNotEqualTo(first.auditId());
            assertThat(again.similarity()).isEqualTo(first.similarity());
            assertThat(again.suspect().repliesReused()).isEqualTo(200);

            Estimate estimate = audit(llm, UNRELATED, "--dry-run").expect(0).json(Estimate.class);
            assertThat(estimate.sides()).extracting(Estimate.Cost::toSend).containsExactly(0, 200);
            assertThat(llm.requests()).hasSize(400);

            Verdict other = audit(llm, UNRELATED, "--threshold", "0.9", "--fail-if-flagged")
                    .expect(0)
                    .json(Verdict.class);
            assertThat(other.outcome()).isEqualTo(Outcome.NOT_FLAGGED);
            assertThat(llm.count(UNRELATED)).isEqualTo(200);
            assertThat(llm.requests()).hasSize(600);
            assertThat(other.source().queriesSent()).isZero();
        }
    }

    private Run audit(MockLlm llm, String suspect, String... options) {
        return stack.run("audit", "--json", llm.as("source", SOURCE), llm.as("suspect", suspect), List.of(options));
    }
}
