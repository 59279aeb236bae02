package io.zeroprint.console.access;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpSecurityPolicy;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import io.zeroprint.console.Viewer;
import jakarta.inject.Singleton;

/** The rule for every route, so that a new one is never open by mistake: readers read, and auditors do anything. */
@Singleton
final class RolePolicy implements HttpSecurityPolicy {
    @Override
    public Uni<CheckResult> checkPermission(
            RoutingContext context, Uni<SecurityIdentity> identity, AuthorizationRequestContext authorization) {
        if (RouteKinds.isPublic(context)) {
            return CheckResult.permit();
        }
        return identity.map(caller ->
                caller.hasRole(Viewer.AUDITOR) || (caller.hasRole(Viewer.READER) && RouteKinds.onlyReads(context))
                        ? CheckResult.PERMIT
                        : CheckResult.DENY);
    }
}
