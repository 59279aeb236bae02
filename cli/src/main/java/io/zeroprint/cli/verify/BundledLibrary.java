package io.zeroprint.cli.verify;

import io.zeroprint.console.bundle.Bundle;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Recording;
import io.zeroprint.core.fingerprint.Embedder;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.verdict.DecidingScorer;
import io.zeroprint.core.verdict.Ranking;
import io.zeroprint.core.verdict.Rule;
import io.zeroprint.core.verdict.Summaries;
import io.zeroprint.platform.audit.Ledger;
import io.zeroprint.verdict.ScannedLibrary;
import io.zeroprint.verdict.SideResult;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A scan's candidates, read from its bundle one at a time. Their summaries are made anew from the replies. */
final class BundledLibrary implements ScannedLibrary {
    private final Map<String, Recording> recordings;
    private final @Nullable Embedder embedder;
    private final Map<String, String> sides = new TreeMap<>();

    /** @param embedder null when the plan embeds nothing */
    BundledLibrary(Bundle bundle, @Nullable Embedder embedder) {
        this.recordings = bundle.recordings();
        this.embedder = embedder;
        recordings.keySet().forEach(side -> Plan.Side.candidateName(side).ifPresent(name -> sides.put(name, side)));
    }

    @Override
    public int size() {
        return sides.size();
    }

    @Override
    public void summarise(Ranking ranking, Rule rule) {
        DecidingScorer scorer = ranking.scorer();
        for (String name : sides.keySet()) {
            Recording recording = recording(name);
            Fingerprint fingerprint =
                    scorer.summaryNeedsVectors() ? fingerprint(name, recording) : recording.texts(name);
            ranking.add(name, Summaries.of(fingerprint, scorer, rule));
        }
    }

    @Override
    public SideResult.Ready load(String name) {
        Recording recording = recording(name);
        String id = recording.id();
        return new SideResult.Ready(
                Plan.Side.candidate(name, id), Ledger.Spend.NONE, id, recording, fingerprint(name, recording));
    }

    private Recording recording(String name) {
        return Objects.requireNonNull(recordings.get(sides.get(name)));
    }

    private Fingerprint fingerprint(String name, Recording recording) {
        return embedder == null ? recording.texts(name) : recording.embedCleaned(name, embedder);
    }
}
