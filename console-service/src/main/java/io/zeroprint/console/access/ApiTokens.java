package io.zeroprint.console.access;

import io.quarkus.runtime.configuration.ConfigurationException;
import io.zeroprint.console.ConsoleConfig;
import io.zeroprint.console.Viewer;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The API tokens that the operator has set. */
@Singleton
final class ApiTokens {
    private static final int SHORTEST = 32;

    private final List<ApiToken> tokens = new ArrayList<>();

    @Inject
    ApiTokens(ConsoleConfig config) {
        this(config.readerTokens().orElse(List.of()), config.auditorTokens().orElse(List.of()));
    }

    ApiTokens(List<String> readers, List<String> auditors) {
        readers.forEach(secret -> add(Viewer.READER, secret.strip()));
        auditors.forEach(secret -> add(Viewer.AUDITOR, secret.strip()));
    }

    boolean isEmpty() {
        return tokens.isEmpty();
    }

    Optional<ApiToken> withSecret(String secret) {
        return tokens.stream().filter(token -> token.is(secret.strip())).findFirst();
    }

    Optional<ApiToken> ofSession(String session, Instant now) {
        return tokens.stream().filter(token -> token.signed(session, now)).findFirst();
    }

    private void add(String role, String secret) {
        String setting = "zeroprint.console." + role + "-tokens";
        if (secret.length() < SHORTEST) {
            throw new ConfigurationException("A token in " + setting + " has fewer than " + SHORTEST
                    + " characters. Make one with `openssl rand -hex 32`.");
        }
        if (withSecret(secret).isPresent()) {
            throw new ConfigurationException("A token in " + setting + " is listed twice. Give each one role.");
        }
        tokens.add(new ApiToken(role, secret));
    }
}
