package io.zeroprint.cli.local;

import io.quarkus.runtime.Application;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.StartupEvent;
import io.zeroprint.embedded.StartException;
import io.zeroprint.platform.audit.AuditStore;
import io.zeroprint.platform.audit.Endings;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The Quarkus application that holds all the services. It is started by hand, so that it stops before Kafka does. */
@Singleton
final class Services {
    private static CompletableFuture<?> broker = CompletableFuture.completedFuture(null);
    private static @Nullable Leftovers leftovers;

    /** @param starting the broker, which need not be up until the channels connect */
    static void start(CompletableFuture<?> starting, @Nullable Leftovers unfinished, Path log) {
        broker = starting;
        leftovers = unfinished;
        CompletableFuture<Boolean> started = new CompletableFuture<>();
        Cleanups.add(() -> {
            if (started.join()) {
                Application.currentApplication().stop();
            }
        });
        try {
            Quarkus.manualInitialize();
            Quarkus.manualStart();
            started.complete(true);
        } catch (RuntimeException e) {
            Logger.getLogger(Services.class).error("The services did not start", e);
            throw new StartException("the services did not start: " + cause(e) + "\nThe log is " + log, e);
        } finally {
            started.complete(false);
        }
    }

    /** Runs before the topics are created and any message is read. */
    void onStart(@Observes @Priority(0) StartupEvent event, AuditStore audits, Endings endings) {
        if (leftovers != null) {
            leftovers.settle(audits, endings);
        }
        broker.join();
    }

    /** The outermost message that is our own, or else the innermost. */
    private static String cause(Throwable e) {
        boolean ours = e.getClass().getName().startsWith("io.zeroprint.");
        return ours || e.getCause() == null ? String.valueOf(e.getMessage()) : cause(e.getCause());
    }
}
