package io.zeroprint.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.JedisPooled;
import redis.clients.jedis.UnifiedJedis;
import redis.embedded.RedisServer;

/** One real Redis server for all the tests of a JVM. */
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
            url = start();
        }
        return url;
    }

    private static URI start() {
        try {
            int port;
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = free.getLocalPort();
            }
            RedisServer.newRedisServer()
                    .bind("127.0.0.1")
                    .port(port)
                    .setting("save \"\"")
                    .build()
                    .start();
            return URI.create("redis://127.0.0.1:" + port);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
