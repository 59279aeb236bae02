package io.zeroprint.console.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.zeroprint.console.report.Cases;
import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.Failure;
import io.zeroprint.platform.audit.AuditStore;
import io.zeroprint.platform.audit.Endings;
import io.zeroprint.platform.audit.Ledger;
import io.zeroprint.testing.TestAudits;
import io.zeroprint.testing.TestRedis;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.UnifiedJedis;

class AuditListTest {
    @Test
    void aCancelledAuditIsNotCalledFailed() {
        try (UnifiedJedis redis = TestRedis.empty()) {
            AuditStore store = new AuditStore(redis);
            Endings endings = new Endings(store, new Ledger(redis), (topic, messages) -> {}, new SimpleMeterRegistry());
            Audit model = Cases.flagged().audit();
            for (String id : List.of("stopped", "broken")) {
                store.start(TestAudits.audit(id, model.request(), model.plan()), null, id, Map.of());
            }
            endings.cancel("stopped");
            endings.abandon("broken", new Failure("unreachable", "It did not answer."));

            assertThat(AuditList.read(store, "FAILED", "").rows())
                    .extracting(row -> row.audit().id(), row -> row.state().label())
                    .containsExactlyInAnyOrder(tuple("stopped", "Cancelled"), tuple("broken", "Failed"));
        }
    }
}
