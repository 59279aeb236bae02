package io.zeroprint.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.zeroprint.contracts.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An OIDC issuer on loopback. Every authorization code stands for a reader named ada. */
final class MockIssuer implements AutoCloseable {
    static final String CLIENT = "zeroprint";

    private final KeyPair keys;
    private final HttpServer server;

    MockIssuer() throws IOException, GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        keys = generator.generateKeyPair();
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        RSAPublicKey key = (RSAPublicKey) keys.getPublic();
        String modulus = base64(key.getModulus().toByteArray());
        String exponent = base64(key.getPublicExponent().toByteArray());
        serve(
                "/.well-known/openid-configuration",
                Map.of(
                        "issuer", url(),
                        "jwks_uri", url() + "/keys",
                        "authorization_endpoint", url() + "/authorize",
                        "token_endpoint", url() + "/token"));
        serve("/keys", Map.of("keys", List.of(Map.of("kty", "RSA", "kid", "1", "n", modulus, "e", exponent))));
        serve("/token", Map.of("id_token", token("reader"), "access_token", "opaque", "token_type", "Bearer"));
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    String token(String role) throws GeneralSecurityException {
        return token(role, Map.of());
    }

    String token(String role, Map<String, Object> changes) throws GeneralSecurityException {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> claims = new HashMap<>(Map.of(
                "iss", url(), "aud", CLIENT, "sub", "ada", "iat", now, "exp", now + 3600, "groups", List.of(role)));
        claims.putAll(changes);
        String content = base64(Json.bytes(Map.of("alg", "RS256", "kid", "1"))) + "." + base64(Json.bytes(claims));
        Signature signature = Signature.getInstance("SHA256withRSA");
        signature.initSign(keys.getPrivate());
        signature.update(content.getBytes(UTF_8));
        return content + "." + base64(signature.sign());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(String path, Object answer) {
        byte[] json = Json.bytes(answer);
        server.createContext(path, exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, json.length);
            exchange.getResponseBody().write(json);
            exchange.close();
        });
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
