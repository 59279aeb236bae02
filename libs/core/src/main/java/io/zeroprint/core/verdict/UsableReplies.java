package io.zeroprint.core.verdict;

import io.zeroprint.core.BadInputException;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.query.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The reasons for which replies cannot support a verdict. */
public final class UsableReplies {
    private UsableReplies() {}

    static void requireComparable(Fingerprint a, Fingerprint b) {
        if (!a.comparableWith(b)) {
            String what = a.embedderId().equals(b.embedderId()) ? "query sets" : "embedders";
            throw new BadInputException(
                    a.name() + " and " + b.name() + " cannot be compared: their " + what + " differ");
        }
    }

    static boolean enoughReplies(Fingerprint source, Fingerprint suspect, Method method) {
        return source.replyCount() * 2L >= asked(source, method)
                && suspect.replyCount() * 2L >= asked(suspect, method)
                && source.answeredWith(suspect).cardinality() * 2
                        >= source.querySet().size();
    }

    /** Empty when the pair can be judged. */
    static List<Warning> obstacles(Fingerprint source, Fingerprint suspect, Method method) {
        List<Warning> obstacles = new ArrayList<>();
        obstacle("source", source, method).ifPresent(obstacles::add);
        obstacle("suspect", suspect, method).ifPresent(obstacles::add);
        int shared = source.answeredWith(suspect).cardinality();
        int queries = source.querySet().size();
        if (obstacles.isEmpty() && shared * 2 < queries) {
            obstacles.add(new Warning(
                    "too_few_replies",
                    "Only " + shared + " of " + queries
                            + " queries were answered by both sides; a verdict needs half."));
        }
        return obstacles;
    }

    static Optional<Warning> obstacle(String side, Fingerprint fingerprint, Method method) {
        int asked = asked(fingerprint, method);
        int usable = fingerprint.replyCount();
        if (usable * 2L < asked) {
            return Optional.of(new Warning(
                    "too_few_replies",
                    "The " + side + " gave " + usable + " usable replies of " + asked + "; a verdict needs half."));
        }
        ReplyVariety variety = ReplyVariety.of(fingerprint);
        if (!variety.variesWithPrompt()) {
            return Optional.of(new Warning(
                    "replies_do_not_vary",
                    "The replies of the " + side + " do not vary with the prompt: " + variety.describe() + "."));
        }
        return Optional.empty();
    }

    /** A side that was asked for fewer repeats than the audit's method has is judged by those. */
    private static int asked(Fingerprint fingerprint, Method method) {
        int planned = method.requestsFor(fingerprint.querySet());
        return fingerprint.asked() == 0 ? planned : Math.min(planned, fingerprint.asked());
    }

    /** Why two usable fingerprints still have no Pearson's r. */
    public static Warning noJacobian(Fingerprint source, Fingerprint suspect, int perturbations) {
        if (perturbations == 0) {
            return new Warning(
                    "too_few_replies", "No base query was answered by both sides together with a perturbation of it.");
        }
        return new Warning(
                "replies_do_not_vary",
                "One side's replies do not change when a query is perturbed: the source has "
                        + ReplyVariety.of(source).distinct() + " distinct replies, the suspect "
                        + ReplyVariety.of(suspect).distinct() + ".");
    }
}
