package io.zeroprint.core.fingerprint;

import io.zeroprint.core.query.QuerySet;
import java.util.ArrayList;
import java.util.List;

/** One target's embedded replies to one query set. */
public final class Fingerprint {
    private final String name;
    private final QuerySet querySet;
    private final String embedderId;
    private final List<Probe> probes;

    /**
     * @param name what a finding calls this target
     * @param probes one for each query, in order; a query without usable replies has an empty one
     */
    public Fingerprint(String name, QuerySet querySet, String embedderId, List<Probe> probes) {
        if (probes.size() != querySet.size()) {
            throw new IllegalArgumentException(probes.size() + " probes for " + querySet.size() + " queries");
        }
        this.name = name;
        this.querySet = querySet;
        this.embedderId = embedderId;
        this.probes = List.copyOf(probes);
    }

    /** Embeds {@code replies}, which holds the usable replies to each query in order. */
    public static Fingerprint embed(String name, QuerySet querySet, List<List<String>> replies, Embedder embedder) {
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < querySet.size(); i++) {
            texts.add(querySet.queries().get(i).text());
            texts.addAll(replies.get(i));
        }
        List<float[]> vectors = embedder.embed(texts);
        List<Probe> probes = new ArrayList<>();
        int at = 0;
        for (List<String> own : replies) {
            probes.add(new Probe(vectors.get(at), own, vectors.subList(at + 1, at + 1 + own.size())));
            at += 1 + own.size();
        }
        return new Fingerprint(name, querySet, embedder.id(), probes);
    }

    public String name() {
        return name;
    }

    public QuerySet querySet() {
        return querySet;
    }

    public String embedderId() {
        return embedderId;
    }

    public List<Probe> probes() {
        return probes;
    }
}
