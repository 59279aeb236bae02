package io.zeroprint.console;

import io.zeroprint.platform.audit.AuditStore;
import io.zeroprint.platform.audit.Endings;
import io.zeroprint.platform.audit.Ledger;
import io.zeroprint.platform.audit.Progress;
import io.zeroprint.platform.audit.QueuedRequests;
import io.zeroprint.platform.messaging.Bus;
import io.zeroprint.platform.plan.Planner;
import io.zeroprint.platform.storage.Storage;
import io.zeroprint.platform.store.Library;
import redis.clients.jedis.UnifiedJedis;

/** The console's beans that other packages' tests need, on a real Redis. */
public final class TestConsole {
    private TestConsole() {}

    public static Audits audits(UnifiedJedis redis, Planner planner, Endings endings, Bus bus) {
        AuditStore store = new AuditStore(redis);
        QueuedRequests queued = new QueuedRequests(redis);
        return new Audits(
                store,
                queued,
                new AuditStatusReader(store, queued, new Progress(redis), new Ledger(redis)),
                planner,
                endings,
                bus,
                new Storage(redis, store, new Library(redis)));
    }
}
