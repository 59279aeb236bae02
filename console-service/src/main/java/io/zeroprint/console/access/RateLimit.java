package io.zeroprint.console.access;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import io.zeroprint.console.ConsoleConfig;
import io.zeroprint.console.Problem;
import io.zeroprint.console.Problems;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;

/** Limits each signed-in caller, and each address of the others, so that strangers cannot use up a user's share. */
@Singleton
final class RateLimit {
    private final RequestCounter reads;
    private final RequestCounter writes;
    private final Problems problems;

    RateLimit(ConsoleConfig config, Problems problems) {
        this.reads = new RequestCounter(config.readsPerMinute());
        this.writes = new RequestCounter(config.writesPerMinute());
        this.problems = problems;
    }

    void register(@Observes Filters filters) {
        filters.register(this::limit, SecurityHandlerPriorities.AUTHORIZATION + 1);
    }

    private void limit(RoutingContext context) {
        boolean reading = RouteKinds.onlyReads(context);
        RequestCounter allowance = reading ? reads : writes;
        long wait = RouteKinds.isProbe(context) ? 0 : allowance.take(caller(context), Instant.now());
        if (wait == 0) {
            context.next();
            return;
        }
        context.response().putHeader(HttpHeaders.RETRY_AFTER, Long.toString(wait));
        problems.send(
                context,
                Problem.of(
                        429,
                        "over the limit of %d %s a minute; try again in %d s"
                                .formatted(allowance.perMinute(), reading ? "reads" : "writes", wait)));
    }

    private static String caller(RoutingContext context) {
        return context.user() instanceof QuarkusHttpUser user
                        && !user.getSecurityIdentity().isAnonymous()
                ? "user " + user.getSecurityIdentity().getPrincipal().getName()
                : "address " + context.request().remoteAddress().host();
    }
}
