package io.zeroprint.core.verdict;

import io.zeroprint.core.fingerprint.Fingerprint;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the evidence of a finding. */
final class Exhibits {
    private static final int QUERIES = 5;
    private static final int LONGEST_REPLY = 600;

    private Exhibits() {}

    static List<Evidence> of(Fingerprint source, Fingerprint suspect, double[] weights) {
        return IntStream.range(0, weights.length)
                .filter(query -> weights[query] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(query -> -weights[query]))
                .limit(QUERIES)
                .map(query -> new Evidence(
                        query,
                        source.querySet().queries().get(query).text(),
                        weights[query],
                        cut(source.probes().get(query).replies().get(0)),
                        cut(suspect.probes().get(query).replies().get(0)),
                        List.of()))
                .toList();
    }

    private static String cut(String reply) {
        if (reply.codePointCount(0, reply.length()) <= LONGEST_REPLY) {
            return reply;
        }
        return reply.substring(0, reply.offsetByCodePoints(0, LONGEST_REPLY)) + "…";
    }
}
