package io.zeroprint.platform.storage;

import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.platform.audit.AuditStore;
import io.zeroprint.platform.store.ReplyCache;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import redis.clients.jedis.UnifiedJedis;

/**
 * One pruning: first the selected audits, then the selected replies that no remaining audit uses, then the generations
 * of targets of which nothing is left. It may be cut short anywhere, and repeated.
 */
final class PrunePass {
    private final UnifiedJedis redis;
    private final AuditStore store;
    private final EndedAudits ended;
    private final Needs needs;
    private final Selection selection;
    private final boolean dryRun;

    /** The replies that the removed audits used, of the selected endpoint. */
    private final KeyMap<Boolean> released = new KeyMap<>();
    /** On a dry run, the holders that each recording would have left. */
    private final Map<String, Long> holders = new HashMap<>();

    private boolean unknownOriginsRemain;
    private long audits;
    private long replies;
    private long bytes;

    PrunePass(UnifiedJedis redis, AuditStore store, Needs needs, Selection selection, boolean dryRun) {
        this.redis = redis;
        this.store = store;
        this.ended = new EndedAudits(redis, store);
        this.needs = needs;
        this.selection = selection;
        this.dryRun = dryRun;
    }

    Pruned run() {
        Keys.walk(redis, Keys.AUDITS, keys -> {
            needs.catchUp();
            keys.forEach(key -> store.find(key.substring(Keys.AUDITS.length())).ifPresent(this::removeOrKeep));
        });
        Keys.walk(redis, Keys.REPLIES, this::removeReplies);
        // Without its generation a target falls back to its first replies, so none of those may be left.
        if (!dryRun && !unknownOriginsRemain) {
            Keys.walk(redis, Keys.GENERATIONS, needs::removeGenerations);
        }
        return new Pruned(dryRun, audits, replies, bytes);
    }

    private void removeOrKeep(Audit audit) {
        Instant end = selects(audit) ? ended.endOf(audit).orElse(null) : null;
        if (end == null || !selection.isOld(end) || !remove(audit, end)) {
            needs.add(audit);
            return;
        }
        audits++;
        for (Plan.Side side : EndedAudits.endpoints(audit)) {
            if (selection.matches(Origin.of(side.target()))) {
                ReplyCache.keys(audit.acceptedPlan(), side).forEach(key -> released.put(key, true));
            }
        }
    }

    private boolean selects(Audit audit) {
        if (selection.audit() != null) {
            return selection.audit().equals(audit.id());
        }
        return selection.url() == null
                || EndedAudits.endpoints(audit).stream().anyMatch(side -> selection.matches(Origin.of(side.target())));
    }

    private boolean remove(Audit audit, Instant end) {
        long size = Keys.bytes(redis, Keys.AUDITS + audit.id());
        for (Plan.Side side : EndedAudits.endpoints(audit)) {
            String recording = redis.hget("zp:held:" + audit.ticket().run(), side.id());
            if (recording != null && isLastHolder(recording)) {
                size += Keys.bytes(redis, Keys.RECORDINGS + recording);
            }
        }
        boolean removed = dryRun || ended.delete(audit, end, selection.audit() != null);
        bytes += removed ? size : 0;
        return removed;
    }

    private boolean isLastHolder(String recording) {
        long left = holders.getOrDefault(recording, redis.scard("zp:holders:" + recording)) - 1;
        if (dryRun && left > 0) {
            holders.put(recording, left);
        }
        return left == 0;
    }

    private void removeReplies(List<String> keys) {
        Map<String, CachedPrompt> selected = new HashMap<>();
        for (CachedPrompt prompt : CachedPrompt.read(
                redis, keys.stream().filter(key -> !needs.has(key)).toList())) {
            if (selects(prompt)) {
                selected.put(prompt.key(), prompt);
            } else if (prompt.origin() == null) {
                unknownOriginsRemain = true;
            } else {
                needs.add(prompt.origin().generation());
            }
        }
        Set<String> removed = Set.copyOf(needs.removeReplies(dryRun ? List.of() : List.copyOf(selected.keySet())));
        for (CachedPrompt prompt : selected.values()) {
            if (dryRun || removed.contains(prompt.key())) {
                replies += prompt.replies();
                bytes += prompt.bytes();
            }
        }
    }

    private boolean selects(CachedPrompt prompt) {
        boolean named = released.has(prompt.key()) || (selection.audit() == null && selection.matches(prompt.origin()));
        return named && selection.isOld(prompt.lastUsed()) && !needs.paidFor(prompt);
    }
}
