package io.zeroprint.prober.wire;

import io.zeroprint.contracts.AnswerText;
import io.zeroprint.contracts.v1.Failure;
import io.zeroprint.contracts.v1.QueryMessage;
import io.zeroprint.contracts.v1.Sample;
import io.zeroprint.contracts.v1.Sample.Status;
import io.zeroprint.prober.wire.Result.Kind;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes the sample that is kept of a reply: without keys, and of bounded size. */
final class Samples {
    static final int RAW_CHARS = 16_384;

    private static final int LABEL_CHARS = 200;

    private final Request request;
    private final Map<String, String> headers;
    private final String raw;
    private final UnaryOperator<String> scrub;

    Samples(Request request, Map<String, String> headers, String raw, UnaryOperator<String> scrub) {
        this.request = request;
        this.headers = headers;
        this.raw = raw;
        this.scrub = scrub;
    }

    Result of(Answer answer) {
        String finish = " (" + label(answer.finish()) + ")";
        String cleaned = AnswerText.clean(answer.text(), request.ask.systemAndPrompt(), request.ask.prompt());
        String text = AnswerText.bounded(scrub.apply(cleaned), AnswerText.MAX_CHARS);
        return switch (answer.ending()) {
            case PROMPT_FILTERED -> kept(Kind.FILTERED, Status.FILTERED, "The prompt was filtered" + finish, answer);
            case FILTERED -> kept(Kind.REPLY, Status.FILTERED, "The reply was filtered" + finish, answer);
            case REFUSED -> kept(Kind.REPLY, Status.REFUSED, "The model refused", answer);
            default -> {
                if (!text.isBlank()) {
                    yield kept(Kind.REPLY, Status.OK, text, answer);
                }
                // Blank text up to the cap is the model's own output; no text at all went into reasoning.
                yield answer.ending() == Answer.Ending.CAPPED && text.isEmpty()
                        ? kept(Kind.CAPPED, Status.EMPTY, "The length cap was reached before any answer", answer)
                        : kept(Kind.REPLY, Status.EMPTY, "The reply has no text", answer);
            }
        };
    }

    Result promptFiltered(String said) {
        Answer none = new Answer("", "content_filter", Answer.Usage.UNKNOWN, Answer.Origin.UNKNOWN);
        return kept(Kind.FILTERED, Status.FILTERED, "The prompt was filtered: " + said, none);
    }

    private Result kept(Kind kind, Status status, String textOrNote, Answer answer) {
        QueryMessage query = request.ask.query();
        List<String> dropped = request.dropped();
        Sample sample = new Sample(
                request.ask.repeat(),
                status,
                status == Status.OK ? textOrNote : null,
                status == Status.OK ? null : textOrNote,
                AnswerText.bounded(scrub.apply(raw.strip()), RAW_CHARS),
                label(answer.finish()),
                answer.usage().input(),
                answer.usage().output(),
                label(GatewayHeaders.model(headers, answer.origin().model())),
                label(answer.origin().host()),
                label(answer.origin().id()),
                GatewayHeaders.cacheHit(headers) ? Boolean.TRUE : null,
                dropped.isEmpty() ? null : dropped,
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                query.ticket().payer(query.side()),
                label(GatewayHeaders.fallback(headers)),
                null);
        return new Result(kind, true, sample, kind == Kind.CAPPED ? neverAnswers() : null, null, Set.of());
    }

    private Failure neverAnswers() {
        return new Failure(
                "no_answers",
                request.ask.endpoint().url() + " keeps reaching the cap of " + request.ask.maxTokens()
                        + " tokens before it answers, most likely while reasoning. Raise method.sampling.maxTokens,"
                        + " or turn thinking off with extraBody.");
    }

    private @Nullable String label(@Nullable String text) {
        return text == null || text.isBlank() ? null : line(text, LABEL_CHARS);
    }

    /** One line that is safe in a log or a terminal. */
    String line(String text, int chars) {
        return AnswerText.bounded(
                scrub.apply(text).replaceAll("[\\s\\p{Cc}\\p{Cf}]+", " ").strip(), chars);
    }
}
