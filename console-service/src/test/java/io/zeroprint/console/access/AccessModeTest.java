package io.zeroprint.console.access;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AccessModeTest {
    private static final String ISSUER = "quarkus.oidc.auth-server-url";

    @Test
    void localModeStartsOnLoopbackOnly() {
        assertThatCode(() -> start(Map.of("zeroprint.local", "true"))).doesNotThrowAnyException();
        assertThatThrownBy(() -> start(Map.of("zeroprint.local", "true", "quarkus.http.host", "0.0.0.0")))
                .hasMessageContaining("loopback only");
    }

    @Test
    void oidcThatIsSwitchedOffIsNoAuthentication() {
        assertThatThrownBy(() -> start(Map.of(ISSUER, "http://127.0.0.1", "quarkus.oidc.tenant-enabled", "false")))
                .hasMessageContaining("does not start without authentication");
    }

    @Test
    void oidcNeedsAnAudience() {
        assertThatThrownBy(() -> start(Map.of(ISSUER, "http://127.0.0.1"))).hasMessageContaining("AUDIENCE");
        assertThatCode(() -> start(Map.of(ISSUER, "http://127.0.0.1", "quarkus.oidc.token.audience", "zeroprint")))
                .doesNotThrowAnyException();
    }

    private static void start(Map<String, String> settings) {
        new AccessMode(new SmallRyeConfigBuilder()
                        .withDefaultValue("quarkus.http.host", "127.0.0.1")
                        .withDefaultValues(settings)
                        .build())
                .check(new StartupEvent(), new ApiTokens(List.of(), List.of()));
    }
}
