package io.zeroprint.console.report;

import io.zeroprint.core.query.Query;
import io.zeroprint.core.query.QuerySet;
import io.zeroprint.core.verdict.Evidence;

/** One query of the evidence, with both replies. */
record Exhibit(int number, Marked prompt, Marked source, Marked suspect) {

    static Exhibit of(Evidence evidence, QuerySet querySet) {
        Query query = querySet.queries().get(evidence.query());
        Query base = querySet.queries().get(evidence.query() - query.variant());
        return new Exhibit(
                evidence.query() + 1,
                Marked.swaps(base.text(), query.text()),
                Marked.phrases(evidence.sourceReply(), evidence.sharedPhrases()),
                Marked.phrases(evidence.suspectReply(), evidence.sharedPhrases()));
    }
}
