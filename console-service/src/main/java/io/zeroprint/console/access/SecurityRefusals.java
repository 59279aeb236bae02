package io.zeroprint.console.access;

import io.quarkus.security.AuthenticationCompletionException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.ForbiddenException;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.zeroprint.console.Problem;
import io.zeroprint.console.Problems;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Gives a cause to the refusals of Quarkus's security, which would have no body. */
@Singleton
final class SecurityRefusals {
    static final Problem NO_TOKEN = Problem.of(
            401, "send a valid token as `Authorization: Bearer <token>`; the command reads it from ZEROPRINT_TOKEN");

    private final Problems problems;

    SecurityRefusals(Problems problems) {
        this.problems = problems;
    }

    void register(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).failureHandler(this::explain);
    }

    private void explain(RoutingContext context) {
        Throwable failure = context.failure();
        if (context.response().ended()) {
            context.next();
        } else if (failure instanceof ForbiddenException) {
            String role = RouteKinds.onlyReads(context) ? "reader or auditor" : "auditor";
            problems.send(context, Problem.of(403, "this needs the role " + role));
        } else if (failure instanceof AuthenticationFailedException && Problems.inApi(context)) {
            context.response().headers().remove("Location").set("WWW-Authenticate", "Bearer");
            problems.send(context, NO_TOKEN);
        } else if (failure instanceof AuthenticationCompletionException) {
            problems.send(context, Problem.of(401, "signing in did not finish; open the console's first page again"));
        } else {
            context.next();
        }
    }
}
