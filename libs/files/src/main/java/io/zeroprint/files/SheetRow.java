package io.zeroprint.files;

import io.zeroprint.contracts.AnswerText;
import io.zeroprint.contracts.endpoint.AnswerLength;
import io.zeroprint.contracts.v1.Sample;
import io.zeroprint.core.query.Sampling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One row of a filled sheet or of a batch job's output.
 *
 * @param query empty if the row does not repeat its query
 * @param settings empty if the row has none
 * @param batch whether it comes from OpenAI's Batch API
 */
record SheetRow(long line, SheetId id, String query, String settings, Sample sample, boolean batch) {
    static final String UNFILLED = "not filled in";

    private static final List<String> ID = List.of("custom_id", "id");
    private static final List<String> REPLY = List.of("reply", "response", "answer");

    static final Header.Wanted HEADER = new Header.Wanted(
            header -> column(header, ID).isPresent() && column(header, REPLY).isPresent(), "the columns id and reply");

    /** What is left of a reply that began with = or - and that a spreadsheet tried to compute. */
    private static final Pattern FORMULA_ERROR = Pattern.compile("#(\\p{Lu}[\\p{Lu}/0]{2,9}[?!]|N/A)|Err:5\\d\\d");

    /** Nothing for a row without an id and a reply, such as a remark under the table. */
    static Optional<SheetRow> of(Row row) {
        String idColumn = column(row.header(), ID).orElse("id");
        String replyColumn = column(row.header(), REPLY).orElse("reply");
        if (row.optional(idColumn).isEmpty() && row.optional(replyColumn).isEmpty()) {
            return Optional.empty();
        }
        SheetId id = SheetId.of(row, idColumn);
        boolean batch = BatchResult.isIn(row);
        Sample sample = batch ? BatchResult.sample(row, id.repeat()) : typed(row.verbatim(replyColumn), id.repeat());
        return Optional.of(
                new SheetRow(row.line(), id, row.verbatim("query"), row.verbatim("settings"), sample, batch));
    }

    /** A reply as the prober would keep it: without the reasoning before it. */
    static String answer(String reply) {
        return AnswerText.bounded(Texts.composed(AnswerText.clean(reply)), AnswerText.MAX_CHARS);
    }

    /** The sample once its query is known: without an echo of it, and with what a batch could not send. */
    Sample answering(String prompt, Sampling sampling) {
        String reply = sample.text();
        if (reply == null) {
            return sample;
        }
        String text = reply.stripLeading().startsWith(prompt.strip()) ? AnswerText.clean(reply, prompt) : reply;
        if (text.isBlank()) {
            return Sample.missing(sample.repeat(), Sample.Status.EMPTY, "the query without an answer");
        }
        boolean thought = sample.thinkingTokens() != null;
        List<String> dropped = new ArrayList<>();
        if (thought && sampling.temperature() != null) {
            dropped.add("temperature");
        }
        if (thought && sampling.topP() != null && sampling.topP() < 1) {
            dropped.add("topP");
        }
        if (batch && sampling.topK() != null && sampling.topK() > 0) {
            dropped.add("topK");
        }
        return new Sample(
                sample.repeat(),
                sample.status(),
                thought ? AnswerLength.cut(text, sampling.maxTokens(), "", 0) : text,
                sample.note(),
                sample.raw(),
                sample.finishReason(),
                sample.inputTokens(),
                sample.outputTokens(),
                sample.model(),
                sample.host(),
                sample.responseId(),
                sample.cacheHit(),
                dropped.isEmpty() ? null : List.copyOf(dropped),
                sample.receivedAt(),
                sample.paidBy(),
                sample.fallback(),
                sample.thinkingTokens());
    }

    private static Sample typed(String reply, int repeat) {
        if (Texts.trim(reply).isEmpty()) {
            return Sample.missing(repeat, Sample.Status.EMPTY, UNFILLED);
        }
        if (FORMULA_ERROR.matcher(Texts.trim(reply)).matches()) {
            return Sample.missing(repeat, Sample.Status.FAILED, "a spreadsheet took the reply for a formula");
        }
        String answer = answer(reply);
        return answer.isBlank()
                ? Sample.missing(repeat, Sample.Status.EMPTY, "reasoning without an answer")
                : Sample.of(repeat, answer, null);
    }

    private static Optional<String> column(Header header, List<String> names) {
        return names.stream().filter(header::has).findFirst();
    }
}
