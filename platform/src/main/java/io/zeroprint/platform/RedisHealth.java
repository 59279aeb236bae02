package io.zeroprint.platform;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import redis.clients.jedis.UnifiedJedis;
import redis.clients.jedis.exceptions.JedisException;

/** A service is ready only while Redis answers. */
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
            redis.ping();
            return HealthCheckResponse.up("redis");
        } catch (JedisException e) {
            return HealthCheckResponse.named("redis")
                    .withData("cause", String.valueOf(e.getMessage()))
                    .down()
                    .build();
        }
    }
}
