package io.zeroprint.prober.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How long an endpoint asks us to wait. */
final class RetryAfter {
    private static final long LONGEST_MS = Duration.ofDays(365).toMillis();

    private RetryAfter() {}

    /** Null when it does not say. */
    static @Nullable Duration of(Map<String, String> headers, JsonNode error, Instant now) {
        String retryAfter = headers.getOrDefault("retry-after", "").strip();
        Duration wait = number(headers.getOrDefault("retry-after-ms", "").strip(), 1);
        if (wait == null) {
            wait = number(retryAfter, 1_000);
        }
        if (wait == null) {
            wait = date(retryAfter, now);
        }
        return wait != null
                ? wait
                : number(error.findPath("retryDelay").asText().replaceFirst("s$", ""), 1_000);
    }

    private static @Nullable Duration number(String text, int unitMs) {
        return text.matches("\\d{1,30}(\\.\\d{1,30})?")
                ? Duration.ofMillis((long) Math.min((double) LONGEST_MS, Math.ceil(Double.parseDouble(text) * unitMs)))
                : null;
    }

    private static @Nullable Duration date(String text, Instant now) {
        try {
            Instant then = ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant();
            return Duration.ofMillis(
                    Math.max(0, Math.min(LONGEST_MS, Duration.between(now, then).toMillis())));
        } catch (DateTimeParseException e) {
            return null;
        }
    }
}
