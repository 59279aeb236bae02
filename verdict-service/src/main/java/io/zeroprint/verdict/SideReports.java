package io.zeroprint.verdict;

import io.zeroprint.contracts.v1.Sample;
import io.zeroprint.contracts.v1.SideReport;
import io.zeroprint.contracts.v1.Ticket;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** Sums up what one side cost and gave. */
final class SideReports {
    private SideReports() {}

    static SideReport of(Ticket ticket, SideResult result) {
        SideResult.Ready ready = result instanceof SideResult.Ready present ? present : null;
        List<Sample> replies = ready == null
                ? List.of()
                : ready.recording()
                        .allSamples()
                        .filter(sample -> sample.usable() || sample.paidBy() != null)
                        .toList();
        String payer = ticket.payer(result.side().id());
        List<Instant> times = replies.stream()
                .map(Sample::receivedAt)
                .filter(Objects::nonNull)
                .sorted()
                .toList();
        return new SideReport(
                result.side().id(),
                result.side().target().label(),
                result.spend().queriesSent(),
                (int) replies.stream()
                        .filter(sample -> !payer.equals(sample.paidBy()))
                        .count(),
                (int) replies.stream().filter(Sample::usable).count(),
                result.spend().inputTokens(),
                result.spend().outputTokens(),
                null,
                times.isEmpty() ? null : times.get(0),
                times.isEmpty() ? null : times.get(times.size() - 1),
                ready == null ? null : ready.recordingId());
    }
}
