package io.zeroprint.prober.net;

import io.zeroprint.contracts.endpoint.Endpoint;
import io.vertx.core.net.ProxyOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An HTTP proxy through which {@code https} endpoints are reached by CONNECT. */
public final class Proxy {
    private final ProxyOptions options;
    private final List<HostPattern> exempt;

    /** @param exempt hosts to reach directly, as in {@code NO_PROXY}: a name stands for its subdomains too */
    public Proxy(String url, String exempt) {
        URI parsed = parse(url.contains("://") ? url.strip() : "http://" + url.strip());
        if (parsed == null || parsed.getHost() == null || !"http".equalsIgnoreCase(parsed.getScheme())) {
            throw new IllegalArgumentException(
                    "zeroprint.prober.proxy, or else HTTPS_PROXY, must look like http://user:password@host:3128");
        }
        this.options = new ProxyOptions().setHost(parsed.getHost()).setPort(parsed.getPort() < 0 ? 80 : parsed.getPort());
        if (parsed.getUserInfo() != null) {
            String[] login = parsed.getUserInfo().split(":", 2);
            options.setUsername(login[0]).setPassword(login.length > 1 ? login[1] : "");
        }
        this.exempt = HostPattern.list(exempt);
    }

    boolean serves(Endpoint endpoint) {
        return endpoint.tls()
                && exempt.stream()
                        .filter(host -> host.port() == 0 || host.port() == endpoint.port())
                        .map(HostPattern::host)
                        .noneMatch(host -> host.equals("*") || endpoint.within(host.replaceFirst("^\\*?\\.", "")));
    }

    ProxyOptions options() {
        return options;
    }

    private static @Nullable URI parse(String url) {
        try {
            return new URI(url);
        } catch (URISyntaxException e) {
            return null; // its message would repeat the password
        }
    }
}
