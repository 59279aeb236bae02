package io.zeroprint.console.access;

import io.vertx.core.MultiMap;
import org.jspecify.annotations.Nullable;

/** Where a request comes from, by the headers that a browser sets and a page cannot. */
enum RequestOrigin {
    /** One of the console's own pages, or the address bar. */
    OWN,
    /** A page of any other origin, even another port of the same host. */
    FOREIGN,
    /** No browser says. */
    UNSTATED;

    /** @param authority the host and port that the request was sent to */
    static RequestOrigin of(MultiMap headers, String authority) {
        String site = headers.get("Sec-Fetch-Site");
        if (site != null) {
            return site.equals("same-origin") || site.equals("none") ? OWN : FOREIGN;
        }
        return ofOrigin(headers.get("Origin"), authority);
    }

    static RequestOrigin ofOrigin(@Nullable String origin, String authority) {
        if (origin == null) {
            return UNSTATED;
        }
        return origin.equalsIgnoreCase("http://" + authority) || origin.equalsIgnoreCase("https://" + authority)
                ? OWN
                : FOREIGN;
    }
}
