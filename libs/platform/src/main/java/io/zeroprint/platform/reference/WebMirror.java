package io.zeroprint.platform.reference;

import io.zeroprint.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A web server with a reference's files. HttpURLConnection, since HttpClient cannot time out a stalled body. */
final class WebMirror {
    private static final int ATTEMPTS = 3;
    private static final int TIMEOUT_MILLIS = 30_000;
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final URI base;
    private final @Nullable Proxy proxy;

    /** Follows {@code HTTPS_PROXY}, {@code HTTP_PROXY} and {@code NO_PROXY}. */
    WebMirror(String address, Map<String, String> environment) {
        base = parse(address.replaceFirst("/*$", "/"), "the address of a mirror");
        if (base.getUserInfo() != null || base.getQuery() != null || base.getFragment() != null) {
            throw new BadInputException("the address of a mirror takes no password, query or fragment");
        }
        proxy = proxy(environment);
    }

    Optional<byte[]> read(Pins.File file) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                return get(file);
            } catch (IOException e) {
                if (attempt == ATTEMPTS) {
                    String cause = e instanceof UnknownHostException ? "unknown host" : e.getMessage();
                    throw new IOException(base.getHost() + ": " + cause, e);
                }
                LockSupport.parkNanos(attempt * PAUSE.toNanos());
            }
        }
    }

    private Optional<byte[]> get(Pins.File file) throws IOException {
        URL url = base.resolve(file.path()).toURL();
        HttpURLConnection call = (HttpURLConnection) (proxy == null ? url.openConnection() : url.openConnection(proxy));
        call.setConnectTimeout(TIMEOUT_MILLIS / 3);
        call.setReadTimeout(TIMEOUT_MILLIS);
        call.setRequestProperty("Accept", "*/*");
        int status = call.getResponseCode();
        if (status != HttpURLConnection.HTTP_OK) {
            call.disconnect();
            if (status == HttpURLConnection.HTTP_NOT_FOUND) {
                return Optional.empty();
            }
            throw new IOException("HTTP " + status);
        }
        try (InputStream in = call.getInputStream()) {
            byte[] content = in.readNBytes(file.bytes() + 1);
            if (content.length < Math.min(call.getContentLengthLong(), file.bytes())) {
                throw new IOException("the connection closed in the middle of the file");
            }
            return Optional.of(content);
        }
    }

    private @Nullable Proxy proxy(Map<String, String> environment) {
        String named = variable(environment, base.getScheme().toLowerCase(Locale.ROOT) + "_proxy");
        boolean exempt = Arrays.stream((variable(environment, "no_proxy") + ",localhost,127.0.0.1,[::1]").split(","))
                .map(host -> host.strip().replaceFirst("^\\*?\\.", ""))
                .anyMatch(host -> host.equals("*") || ("." + base.getHost()).endsWith("." + host));
        if (named.isEmpty() || exempt) {
            return null;
        }
        URI at = parse(named.contains("://") ? named : "http://" + named, "the proxy variable");
        return new Proxy(
                Proxy.Type.HTTP,
                InetSocketAddress.createUnresolved(at.getHost(), at.getPort() < 0 ? 80 : at.getPort()));
    }

    private static String variable(Map<String, String> environment, String name) {
        return environment
                .getOrDefault(name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""))
                .strip();
    }

    private static URI parse(String address, String what) {
        try {
            URI uri = new URI(address);
            if (uri.getHost() != null && uri.getPort() <= 65_535 && address.matches("(?i)https?://.*")) {
                return uri;
            }
        } catch (URISyntaxException mayHoldAPassword) {
            // Refused below.
        }
        throw new BadInputException(what + " must look like https://host/path");
    }
}
