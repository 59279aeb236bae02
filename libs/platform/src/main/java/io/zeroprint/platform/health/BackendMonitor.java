package io.zeroprint.platform.health;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.UnifiedJedis;

/** Measures Redis and Kafka in the background, each on its own thread, so that neither can hold up a scrape. */
@Singleton
final class BackendMonitor {
    private static final Logger LOG = Logger.getLogger(BackendMonitor.class);
    private static final long PERIOD_SECONDS = 5;

    private final ScheduledExecutorService timer =
            Executors.newScheduledThreadPool(2, task -> new Thread(task, "backend-monitor"));
    private final Map<String, Object> kafka;
    private final RedisGauges redis;
    private final List<LagGauge> lags = new ArrayList<>();
    private volatile @Nullable Admin admin;

    BackendMonitor(
            UnifiedJedis redis,
            @Identifier("default-kafka-broker") Map<String, Object> kafka,
            Config config,
            MeterRegistry metrics) {
        this.redis = new RedisGauges(redis, metrics);
        this.kafka = new HashMap<>(kafka);
        this.kafka.keySet().retainAll(AdminClientConfig.configNames());
        for (String name : config.getPropertyNames()) {
            if (name.matches("mp\\.messaging\\.incoming\\.[a-z-]+-in\\.topic")
                    && config.getOptionalValue(name.replaceFirst("topic$", "enabled"), Boolean.class)
                            .orElse(true)) {
                String group = config.getValue(name.replaceFirst("topic$", "group.id"), String.class);
                lags.add(new LagGauge(config.getValue(name, String.class), group, metrics));
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // both report their own errors
    void onStart(@Observes StartupEvent event) {
        timer.scheduleWithFixedDelay(redis::measure, 0, PERIOD_SECONDS, TimeUnit.SECONDS);
        // Late, so that a short command never opens the client.
        timer.scheduleWithFixedDelay(this::measureLag, PERIOD_SECONDS, PERIOD_SECONDS, TimeUnit.SECONDS);
    }

    void onStop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
        Admin open = admin;
        if (open != null) {
            open.close(Duration.ZERO);
        }
    }

    private void measureLag() {
        try {
            for (LagGauge lag : lags) {
                lag.measure(client());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (KafkaException e) {
            LOG.warnf("The lag could not be measured: %s", e.getMessage());
        }
    }

    private Admin client() {
        Admin open = admin;
        if (open == null) {
            open = Admin.create(kafka);
            admin = open;
        }
        return open;
    }
}
