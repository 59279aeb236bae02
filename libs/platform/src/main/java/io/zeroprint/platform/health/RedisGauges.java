package io.zeroprint.platform.health;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import redis.clients.jedis.UnifiedJedis;
import redis.clients.jedis.exceptions.JedisException;

/** Redis's memory, and whether it takes writes, as this process last found them. What is unknown is NaN. */
final class RedisGauges {
    private final UnifiedJedis redis;
    private volatile double writable = Double.NaN;
    private volatile String memory = "";

    RedisGauges(UnifiedJedis redis, MeterRegistry metrics) {
        this.redis = redis;
        Gauge.builder("zeroprint.redis.writable", () -> writable).register(metrics);
        Gauge.builder("zeroprint.redis.memory.used", () -> bytes("used_memory"))
                .baseUnit("bytes")
                .register(metrics);
        Gauge.builder("zeroprint.redis.memory.limit", this::limit)
                .baseUnit("bytes")
                .register(metrics);
    }

    void measure() {
        try {
            RedisChecks.write(redis);
            writable = 1;
        } catch (JedisException e) {
            writable = 0;
        }
        try {
            memory = redis.info("memory");
        } catch (JedisException e) {
            memory = "";
        }
    }

    private double limit() {
        double set = bytes("maxmemory");
        double limit = set > 0 ? set : bytes("total_system_memory");
        return limit > 0 ? limit : Double.NaN;
    }

    private double bytes(String field) {
        Matcher line = Pattern.compile("(?m)^" + field + ":(\\d+)").matcher(memory);
        return line.find() ? Double.parseDouble(line.group(1)) : Double.NaN;
    }
}
