package io.zeroprint.cli.local;

import io.zeroprint.core.BadInputException;
import io.zeroprint.embedded.StartException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import org.apache.kafka.common.utils.Utils;

/** Fails a start at once when nothing listens at an existing server's address. The clients would retry for a minute. */
final class ReachabilityCheck {
    private static final int TIMEOUT_MILLIS = 5_000;
    private static final int REDIS_PORT = 6379;

    private ReachabilityCheck() {}

    static void kafka(String servers) {
        for (String server : servers.split(",", -1)) {
            String host = Utils.getHost(server.strip());
            Integer port = Utils.getPort(server.strip());
            if (host == null || port == null) {
                throw new BadInputException("KAFKA_BOOTSTRAP_SERVERS", "must look like host:9092,other:9092");
            }
            if (listens(host, port)) {
                return;
            }
        }
        throw unreachable("Kafka", servers, "KAFKA_BOOTSTRAP_SERVERS");
    }

    static URI redis(String text) {
        URI url;
        try {
            url = new URI(text.strip());
        } catch (URISyntaxException mayHoldThePassword) {
            url = URI.create("");
        }
        if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("rediss?")) {
            throw new BadInputException("ZEROPRINT_REDIS_URL", "must look like redis://host:6379 or rediss://host");
        }
        int port = url.getPort() < 0 ? REDIS_PORT : url.getPort();
        if (!listens(url.getHost(), port)) {
            throw unreachable("Redis", url.getHost() + ":" + port, "ZEROPRINT_REDIS_URL");
        }
        return url;
    }

    private static boolean listens(String host, int port) {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), TIMEOUT_MILLIS);
            return true;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }

    private static StartException unreachable(String what, String where, String variable) {
        return new StartException("no " + what + " answers at " + where + ". Start it, or unset " + variable
                + " to use the embedded one.");
    }
}
