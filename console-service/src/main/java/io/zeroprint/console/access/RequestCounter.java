package io.zeroprint.console.access;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Counts each caller's requests in the current minute of the clock, and forgets them all at the next. */
final class RequestCounter {
    /** Callers past this many in one minute share a count, which bounds the memory. */
    private static final int MOST_CALLERS = 100_000;

    private final int perMinute;
    private final Map<String, Long> counts = new HashMap<>();
    private long minute;

    RequestCounter(int perMinute) {
        this.perMinute = perMinute;
    }

    int perMinute() {
        return perMinute;
    }

    /** Counts a request, and returns the seconds that its caller must wait: 0 when it may go ahead. */
    synchronized long take(String caller, Instant now) {
        long second = now.getEpochSecond();
        if (second / 60 != minute) {
            minute = second / 60;
            counts.clear();
        }
        String key = counts.size() < MOST_CALLERS || counts.containsKey(caller) ? caller : "";
        return counts.merge(key, 1L, Long::sum) <= perMinute ? 0 : 60 - second % 60;
    }
}
