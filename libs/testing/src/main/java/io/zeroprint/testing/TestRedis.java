package io.zeroprint.testing;

import io.zeroprint.embedded.EmbeddedRedis;
import io.zeroprint.embedded.Ports;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.JedisPooled;
import redis.clients.jedis.UnifiedJedis;

/** One real Redis server for all the unit tests of a JVM. Integration tests use {@link Servers}. */
public final class TestRedis {
    private static @Nullable URI url;

    private TestRedis() {}

    /** A client of the server, which is emptied first. Close it after the test. */
    public static UnifiedJedis empty() {
        UnifiedJedis redis = new JedisPooled(url(), 30_000);
        redis.flushAll();
        return redis;
    }

    public static synchronized URI url() {
        if (url == null) {
            EmbeddedRedis server = EmbeddedRedis.open(Scratch.folder("redis"), Ports.free(), false);
            Scratch.atExit(server::close);
            url = server.url();
        }
        return url;
    }
}
