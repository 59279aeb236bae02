package io.zeroprint.platform.health;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import redis.clients.jedis.UnifiedJedis;
import redis.clients.jedis.exceptions.JedisException;

/** A service is ready only on a primary that answers. A full one will do: the console is how room is made. */
@Readiness
@Singleton
final class RedisHealth implements HealthCheck {
    private final UnifiedJedis redis;

    RedisHealth(UnifiedJedis redis) {
        this.redis = redis;
    }

    @Override
    public HealthCheckResponse call() {
        try {
            RedisChecks.write(redis);
            return HealthCheckResponse.up("redis");
        } catch (JedisException e) {
            return HealthCheckResponse.named("redis")
                    .withData("cause", String.valueOf(e.getMessage()))
                    .status(String.valueOf(e.getMessage()).startsWith("OOM"))
                    .build();
        }
    }
}
