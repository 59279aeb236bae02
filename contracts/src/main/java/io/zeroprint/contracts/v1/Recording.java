package io.zeroprint.contracts.v1;

import io.zeroprint.contracts.Json;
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

    public Fingerprint embed(String name, Embedder embedder) {
        return Fingerprint.embed(
                name, querySet, samples.stream().map(Sample::texts).toList(), embedder);
    }

    /** Its fingerprint for a preset that embeds nothing. */
    public Fingerprint texts(String name) {
        return Fingerprint.ofTexts(
                name, querySet, samples.stream().map(Sample::texts).toList());
    }
}
