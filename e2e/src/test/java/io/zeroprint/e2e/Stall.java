package io.zeroprint.e2e;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;

/** A model that answers some requests and then holds the rest, so that a test can act in the middle of an audit. */
final class Stall implements MockLlm.Model {
    private final AtomicInteger left;
    private final CountDownLatch released = new CountDownLatch(1);

    Stall(int answered) {
        left = new AtomicInteger(answered);
    }

    @Override
    public String reply(MockLlm.Request request) throws InterruptedException {
        if (left.decrementAndGet() < 0) {
            released.await();
        }
        return MockLlm.invented(request);
    }

    void awaitReached() {
        Awaitility.await().atMost(Run.PATIENCE).until(() -> left.get() < 0);
    }

    void release() {
        released.countDown();
    }
}
