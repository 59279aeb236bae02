package io.zeroprint.console.api;

import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.Set;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Answers OPTIONS from the OpenAPI document. Quarkus would list the methods of a whole resource class. */
@Singleton
final class OptionsFilter {
    private final ApiDocument document;

    OptionsFilter(ApiDocument document) {
        this.document = document;
    }

    @ServerRequestFilter(preMatching = true)
    public Optional<Response> answer(ContainerRequestContext request) {
        Set<String> methods = request.getMethod().equals(HttpMethod.OPTIONS)
                ? document.methodsAt(request.getUriInfo().getPath())
                : Set.of();
        return methods.isEmpty()
                ? Optional.empty()
                : Optional.of(Response.noContent().allow(methods).build());
    }
}
