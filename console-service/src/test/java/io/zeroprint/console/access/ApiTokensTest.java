package io.zeroprint.console.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ApiTokensTest {
    private static final String READER = "r".repeat(32);
    private static final String AUDITOR = "a".repeat(32);
    private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

    private final ApiTokens tokens = new ApiTokens(List.of(READER), List.of(AUDITOR + "\n"));

    @Test
    void eachTokenHasItsRole() {
        assertThat(tokens.withSecret(READER).map(ApiToken::role)).contains("reader");
        assertThat(tokens.withSecret(AUDITOR).map(ApiToken::role)).contains("auditor");
        assertThat(tokens.withSecret(AUDITOR + "a")).isEmpty();
        assertThat(tokens.withSecret("")).isEmpty();
    }

    @Test
    void aSessionEndsAtItsTimeOrWithItsToken() {
        String session = tokens.withSecret(READER).orElseThrow().session(NOW.plusSeconds(60));

        assertThat(tokens.ofSession(session, NOW).map(ApiToken::role)).contains("reader");
        assertThat(tokens.ofSession(session, NOW.plusSeconds(60))).isEmpty();
        assertThat(tokens.ofSession("9" + session, NOW)).isEmpty();
        assertThat(tokens.ofSession("nonsense", NOW)).isEmpty();
        assertThat(new ApiTokens(List.of(), List.of(AUDITOR)).ofSession(session, NOW))
                .isEmpty();
    }

    @Test
    void aShortOrRepeatedTokenIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> new ApiTokens(List.of("hunter2"), List.of()))
                .hasMessageContaining("reader-tokens")
                .hasMessageNotContaining("hunter2");
        assertThatThrownBy(() -> new ApiTokens(List.of(READER), List.of(READER)))
                .hasMessageContaining("twice");
    }
}
