package io.zeroprint.contracts.v1;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * On {@code responses}: all the samples of one prompt, in the order of their repeats.
 *
 * @param failure set when the target was given up on; one such message fails its whole side
 * @param textOnly true when the replies are not to be embedded
 */
public record ResponsesMessage(
        int version,
        Ticket ticket,
        String side,
        int query,
        int queryCount,
        String prompt,
        List<Sample> samples,
        @Nullable Failure failure,
        @Nullable Boolean textOnly)
        implements StageMessage {

    public ResponsesMessage(
            int version,
            Ticket ticket,
            String side,
            int query,
            int queryCount,
            String prompt,
            List<Sample> samples,
            @Nullable Failure failure) {
        this(version, ticket, side, query, queryCount, prompt, samples, failure, null);
    }

    public static ResponsesMessage answering(QueryMessage asked, List<Sample> samples, @Nullable Failure failure) {
        return new ResponsesMessage(
                VERSION,
                asked.ticket(),
                asked.side(),
                asked.query(),
                asked.queryCount(),
                asked.prompt(),
                samples,
                failure,
                asked.textOnly());
    }

    @Override
    public String key() {
        return ticket.auditId() + "/" + side + "/" + query;
    }
}
