package io.zeroprint.cli.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Keeps the log out of the terminal. */
public final class Logs {
    /** Held, or the levels would be lost with their loggers. */
    private static final List<Logger> BROKER = Stream.of("kafka", "org.apache.kafka", "state.change.logger")
            .map(Logger::getLogger)
            .toList();

    private Logs() {}

    /** Until Quarkus has read its settings, every record of every level is formatted and queued. */
    public static void quietBeforeQuarkus() {
        Logger.getLogger("").setLevel(Level.INFO);
        BROKER.forEach(logger -> logger.setLevel(Level.WARNING));
    }

    static void sendTo(Path file) throws IOException {
        quietBeforeQuarkus();
        Files.createDirectories(file.resolveSibling(""));
        Settings.setLiteral("quarkus.log.file.path", file.toString());
    }
}
