package io.zeroprint.platform;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** Settings that every service reads. */
final class PlatformConfig {
    private PlatformConfig() {}

    @ConfigMapping(prefix = "zeroprint.redis")
    interface Redis {
        /** The Redis server; {@code rediss://} for TLS. */
        @WithDefault("redis://localhost:6379")
        URI url();

        /** Its password, unless the URL holds it. */
        Optional<String> password();

        /** A PEM file of the authorities to trust for its certificate, in place of Java's own. */
        Optional<Path> caFile();

        /** The time allowed for connecting, and for one command. */
        @WithDefault("10s")
        Duration timeout();

        /** The most connections that one service opens. */
        @WithDefault("32")
        int connections();
    }

    @ConfigMapping(prefix = "zeroprint.topics")
    interface Topics {
        /** Whether a service creates missing topics when it starts. */
        @WithDefault("true")
        boolean create();

        /** Partitions for every new topic, in place of the table's. */
        OptionalInt partitions();

        /** Copies of every new topic; the broker's default when unset. */
        Optional<Short> replicationFactor();
    }
}
