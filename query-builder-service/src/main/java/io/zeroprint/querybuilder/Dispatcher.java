package io.zeroprint.querybuilder;

import io.zeroprint.contracts.Topic;
import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.Failure;
import io.zeroprint.contracts.v1.JacobianMessage;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.QueryMessage;
import io.zeroprint.contracts.v1.ReferenceList;
import io.zeroprint.contracts.v1.StageMessage;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.query.Query;
import io.zeroprint.platform.audit.VerdictHeap;
import io.zeroprint.platform.messaging.Bus;
import io.zeroprint.platform.scan.ScanCandidates;
import io.zeroprint.platform.scan.ScanQueue;
import io.zeroprint.platform.store.Fingerprints;
import io.zeroprint.platform.store.Recordings;
import io.zeroprint.platform.store.Replay;
import io.zeroprint.platform.store.ReplyCache;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.UnifiedJedis;

/** Sends out an attempt's work. Doing so twice is harmless. */
@Singleton
final class Dispatcher {
    private final Bus bus;
    private final Recordings recordings;
    private final Fingerprints fingerprints;
    private final ReplyCache replies;
    private final VerdictHeap heap;
    private final ScanCandidates candidates;
    private final ScanQueue scans;

    Dispatcher(Bus bus, Recordings recordings, Fingerprints fingerprints, ReplyCache replies, UnifiedJedis redis) {
        this.heap = new VerdictHeap(redis);
        this.candidates = new ScanCandidates(redis);
        this.scans = new ScanQueue(redis);
        this.replies = replies;
        this.bus = bus;
        this.recordings = recordings;
        this.fingerprints = fingerprints;
    }

    /** Every endpoint, and every library fingerprint that the current embedder has not embedded yet. */
    List<String> awaited(Plan plan) {
        Optional<String> embedder = fingerprints.currentEmbedder();
        return plan.sides().stream()
                .filter(side -> side.recording() == null
                        || (plan.embeds()
                                && (embedder.isEmpty() || !fingerprints.inLibrary(side.recording(), embedder.get()))))
                .map(Plan.Side::id)
                .toList();
    }

    /** Why the audit could not end well, as far as that is known before anything is spent. */
    Optional<Failure> refusal(Audit audit) {
        return heap.refusal(audit);
    }

    void dispatch(Audit audit) {
        Plan plan = audit.acceptedPlan();
        Map<String, String> stored = new HashMap<>();
        plan.sides().stream().filter(side -> !side.live()).forEach(side -> stored.put(side.id(), side.recording()));
        recordings.hold(audit.ticket(), stored);
        holdReference(audit, plan.reference());
        if (plan.streams()) {
            candidates.fix(audit);
            scans.add(audit.ticket());
        }

        plan.sides().stream()
                .filter(Plan.Side::live)
                .forEach(side -> replies.review(plan, side).reopen());
        bus.publish(Topic.QUERIES, queries(audit, plan));
        Set<String> awaited = Set.copyOf(audit.awaited());
        stored.forEach((side, recording) -> {
            if (awaited.contains(side)) {
                bus.publish(Topic.RESPONSES, Replay.of(audit.ticket(), side, recordings.get(recording)));
            }
        });
        if (awaited.isEmpty()) {
            Plan.Side any = plan.sides().get(0);
            String embedder = plan.embeds() ? fingerprints.currentEmbedder().orElseThrow() : Fingerprint.NO_EMBEDDER;
            bus.publish(
                    Topic.JACOBIANS,
                    new JacobianMessage(
                            StageMessage.VERSION, audit.ticket(), any.id(), any.recording(), embedder, null));
        }
    }

    /** From here on, removing the reference changes nothing for this audit. Before, it stops the audit unspent. */
    private void holdReference(Audit audit, @Nullable ReferenceList reference) {
        if (reference == null || audit.acceptedPlan().kind() == AuditRequest.Kind.FINGERPRINT) {
            return;
        }
        Map<String, String> members = new HashMap<>();
        reference.members().forEach(member -> members.put(member.side(), member.recording()));
        recordings.hold(audit.ticket(), members);
        if (!recordings.allStored(members.values())) {
            throw new IllegalStateException(
                    "the reference " + reference.name() + " has been removed; install it again");
        }
    }

    /** Prompt by prompt, so that all the targets start at once. */
    private static List<QueryMessage> queries(Audit audit, Plan plan) {
        List<Plan.Side> live = plan.sides().stream().filter(Plan.Side::live).toList();
        List<Query> queries = plan.querySet().queries();
        List<QueryMessage> messages = new ArrayList<>();
        for (int i = 0; i < queries.size(); i++) {
            for (Plan.Side side : live) {
                messages.add(new QueryMessage(
                        StageMessage.VERSION,
                        audit.ticket(),
                        side.id(),
                        i,
                        queries.size(),
                        queries.get(i).text(),
                        plan.method().repeatsOf(queries.get(i)),
                        side.target(),
                        Objects.requireNonNull(side.replySet()),
                        plan.method().sampling(),
                        plan.budget(),
                        plan.embeds() ? null : true));
            }
        }
        return messages;
    }
}
