package io.zeroprint.contracts.v1;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * On {@code responses}: all the samples of one prompt, in the order of their repeats.
 *
 * @param failure set when the target was given up on; one such message fails its whole side
 */
public record ResponsesMessage(
        int version,
        Ticket ticket,
        String side,
        int query,
        int queryCount,
        String prompt,
        List<Sample> samples,
        @Nullable Failure failure)
        implements StageMessage {

    public static ResponsesMessage answering(QueryMessage asked, List<Sample> samples, @Nullable Failure failure) {
        return new ResponsesMessage(
                VERSION,
                asked.ticket(),
                asked.side(),
                asked.query(),
                asked.queryCount(),
                asked.prompt(),
                samples,
                failure);
    }

    @Override
    public String key() {
        return ticket.auditId() + "/" + side + "/" + query;
    }
}
