package io.zeroprint.platform.health;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.Config;

/** Names the service in its metrics, so that an alert can miss it however it is scraped. */
@Singleton
final class ServiceInfo {
    void onStart(@Observes StartupEvent event, Config config, MeterRegistry metrics) {
        Gauge.builder("zeroprint.service", () -> 1)
                .tag("name", config.getValue("quarkus.application.name", String.class))
                .tag("version", config.getValue("quarkus.application.version", String.class))
                .register(metrics);
    }
}
