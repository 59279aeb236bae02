package io.zeroprint.console;

import io.zeroprint.platform.audit.AuditStore;
import io.zeroprint.platform.audit.QueuedRequests;
import jakarta.inject.Singleton;
import java.util.Map;

/** The first release's name for {@link QueuedRequests#queued}. */
@Singleton
public final class Submissions {
    private final QueuedRequests requests;

    Submissions(QueuedRequests requests) {
        this.requests = requests;
    }

    public Map<String, Integer> queued(AuditStore store) {
        return requests.queued(store);
    }
}
