package io.zeroprint.cli.local;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to start local mode.
 *
 * @param port the console's, or 0 for a free one; like {@code kafkaPort}
 * @param embedder null for the configured one
 * @param keys settings that bind environment variables to hosts, see the prober's credentials
 */
public record Launch(
        Purpose purpose, int port, int kafkaPort, @Nullable String embedder, Map<String, String> keys) {}
