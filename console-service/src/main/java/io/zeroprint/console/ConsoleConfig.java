package io.zeroprint.console;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The console's settings. OIDC is set up with Quarkus's own {@code quarkus.oidc.*}. */
@ConfigMapping(prefix = "zeroprint.console")
public interface ConsoleConfig {
    /** API tokens that may read, separated by commas; each has at least 32 characters. */
    Optional<List<String>> readerTokens();

    /** API tokens that may also start, cancel and delete, separated by commas; each has at least 32 characters. */
    Optional<List<String>> auditorTokens();

    /** How long a browser stays signed in with an API token. */
    @WithDefault("8h")
    Duration sessionLife();

    /** The most GET and HEAD requests of one caller in a minute, on each replica. */
    @WithDefault("6000")
    int readsPerMinute();

    /** The most other requests of one caller in a minute, on each replica. */
    @WithDefault("600")
    int writesPerMinute();

    /** The most streams of live progress that one replica keeps open. */
    @WithDefault("200")
    int eventStreams();
}
