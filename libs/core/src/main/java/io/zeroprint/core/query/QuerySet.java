package io.zeroprint.core.query;

import io.zeroprint.core.Hashes;
import java.util.ArrayList;
import java.util.List;

/** The prompts that every target of an audit is asked, ordered by group and then by variant. */
public record QuerySet(List<Query> queries) {
    public QuerySet {
        queries = List.copyOf(queries);
    }

    /** A hash of the content. Fingerprints of different query sets are never compared. */
    public String id() {
        List<String> parts = new ArrayList<>();
        for (Query query : queries) {
            parts.add(query.group() + ":" + query.variant());
            parts.add(query.text());
        }
        return Hashes.of(parts);
    }

    public int size() {
        return queries.size();
    }
}
