package io.zeroprint.contracts.v1;

import io.zeroprint.contracts.Json;
import io.zeroprint.core.clean.Cleaned;
import io.zeroprint.core.clean.Cleaner;
import io.zeroprint.core.clean.RawReply;
import io.zeroprint.core.fingerprint.Embedder;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.QuerySet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One target's raw replies to one query set: the part of a fingerprint that was paid for. Everything else can be
 * derived from it.
 *
 * @param replySet which of the target's independent sets of replies this is; null when they were imported from a sheet
 * @param samples for each query in order, its samples in the order of their repeats
 * @param answers the right answer to each query, when the queries are private questions
 */
public record Recording(
        int version,
        Target target,
        @Nullable String replySet,
        Method method,
        QuerySet querySet,
        List<List<Sample>> samples,
        @Nullable List<String> answers) {

    public static final int VERSION = 1;

    public Recording(
            int version,
            Target target,
            @Nullable String replySet,
            Method method,
            QuerySet querySet,
            List<List<Sample>> samples) {
        this(version, target, replySet, method, querySet, samples, null);
    }

    /** A hash of the content. */
    public String id() {
        return Json.hash(this);
    }

    public Stream<Sample> allSamples() {
        return samples.stream().flatMap(List::stream);
    }

    public int usableReplies() {
        return (int) allSamples().filter(Sample::usable).count();
    }

    /** Its {@link Sample#texts}, less what is not the model's own answer. */
    public Cleaned cleaned() {
        return Cleaner.clean(
                querySet,
                method,
                target.model(),
                samples.stream()
                        .map(own -> own.stream()
                                .filter(Sample::usable)
                                .map(sample -> new RawReply(
                                        String.valueOf(sample.text()), sample.model(), sample.fallback() != null))
                                .toList())
                        .toList());
    }

    /** How many replies its target was asked for. */
    public int repliesAsked() {
        return method.requestsFor(querySet);
    }

    /** Its fingerprint as scorers see it. */
    public Fingerprint embedCleaned(String name, Embedder embedder) {
        return Fingerprint.embed(name, querySet, cleaned().texts(), embedder).askedFor(repliesAsked());
    }

    /** Its fingerprint with nothing set aside, for a plan that has no {@link Plan#rules}. */
    public Fingerprint embed(String name, Embedder embedder) {
        return Fingerprint.embed(
                name, querySet, samples.stream().map(Sample::texts).toList(), embedder);
    }

    /** Its cleaned fingerprint for a preset that embeds nothing. */
    public Fingerprint texts(String name) {
        return Fingerprint.ofTexts(name, querySet, cleaned().texts()).askedFor(repliesAsked());
    }
}
