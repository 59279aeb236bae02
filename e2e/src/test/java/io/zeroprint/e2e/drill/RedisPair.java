package io.zeroprint.e2e.drill;

import static org.awaitility.Awaitility.await;

import io.zeroprint.embedded.EmbeddedRedis;
import io.zeroprint.embedded.Ports;
import io.zeroprint.testing.Forwarder;
import io.zeroprint.testing.Scratch;
import java.io.IOException;
import java.time.Duration;
import redis.clients.jedis.Jedis;

/** A primary and its replica behind one address. After a failover, the old primary keeps its connections open. */
final class RedisPair implements AutoCloseable {
    private EmbeddedRedis primary = server();
    private EmbeddedRedis replica = server();
    private final Forwarder address = new Forwarder(primary.url().getPort());

    RedisPair() {
        try (Jedis follower = new Jedis(replica.url())) {
            follower.replicaof(Ports.LOOPBACK, primary.url().getPort());
        }
    }

    String url() {
        return "redis://" + Ports.LOOPBACK + ":" + address.port();
    }

    /** Redis's own orderly failover, which loses no write. */
    void failOver() {
        try (Jedis old = client()) {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> old.info("replication").contains("state=online"));
            old.failover();
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> old.info("replication").matches("(?s).*role:slave.*state:no-failover.*"));
        }
        EmbeddedRedis demoted = primary;
        primary = replica;
        replica = demoted;
        address.switchTo(primary.url().getPort());
    }

    Jedis client() {
        return new Jedis(primary.url(), 60_000);
    }

    @Override
    public void close() throws IOException {
        address.close();
        replica.close();
        primary.close();
    }

    private static EmbeddedRedis server() {
        return EmbeddedRedis.open(Scratch.folder("redis"), Ports.free(), false);
    }
}
