package io.zeroprint.console.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class RequestCounterTest {
    @Test
    void aCallerOverTheLimitWaitsForTheNextMinuteAndOthersDoNot() {
        RequestCounter allowance = new RequestCounter(2);
        Instant now = Instant.parse("2026-01-01T00:00:45Z");

        assertThat(allowance.take("a", now)).isZero();
        assertThat(allowance.take("a", now)).isZero();
        assertThat(allowance.take("a", now)).isEqualTo(15);
        assertThat(allowance.take("b", now)).isZero();
        assertThat(allowance.take("a", now.plusSeconds(15))).isZero();
    }
}
