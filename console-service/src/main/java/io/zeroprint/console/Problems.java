package io.zeroprint.console;

import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import io.zeroprint.contracts.Json;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;

/** Answers with a problem: as a page to a browser outside the API, and otherwise as JSON. */
@Singleton
public final class Problems {
    private final Instance<ErrorPage> page;

    Problems(Instance<ErrorPage> page) {
        this.page = page;
    }

    public static boolean inApi(RoutingContext context) {
        String path = String.valueOf(context.request().path());
        return path.equals("/v1") || path.startsWith("/v1/");
    }

    /** For a request that has reached a resource. */
    public Response.ResponseBuilder response(RoutingContext context, Problem problem) {
        return Response.status(problem.status()).type(type(context)).entity(body(context, problem));
    }

    /** For a request that is turned away before that. */
    public void send(RoutingContext context, Problem problem) {
        context.response()
                .setStatusCode(problem.status())
                .putHeader(HttpHeaders.CONTENT_TYPE, type(context))
                .end(body(context, problem));
        // Drops the unread body, which would otherwise stall the connection.
        context.request().resume();
    }

    private String type(RoutingContext context) {
        return asPage(context) ? "text/html;charset=UTF-8" : Problem.MEDIA_TYPE;
    }

    private String body(RoutingContext context, Problem problem) {
        return asPage(context) ? page.get().render(problem) : Json.text(problem);
    }

    private boolean asPage(RoutingContext context) {
        return !inApi(context) && page.isResolvable();
    }
}
