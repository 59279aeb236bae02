package io.zeroprint.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zeroprint.core.Hashes;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * One API token. A browser's session is an expiry time signed with the token, so it needs no storage, works on every
 * replica, and ends when the token is withdrawn.
 */
final class ApiToken {
    private static final String HMAC = "HmacSHA256";

    private final String role;
    private final byte[] digest;

    ApiToken(String role, String secret) {
        this.role = role;
        this.digest = digest(secret);
    }

    String role() {
        return role;
    }

    /** Tells tokens apart without giving them away. */
    String name() {
        return role + "-" + sign("name").substring(0, 8);
    }

    boolean is(String secret) {
        return MessageDigest.isEqual(digest, digest(secret));
    }

    String session(Instant expiry) {
        return expiry.getEpochSecond() + "." + sign("session:" + expiry.getEpochSecond());
    }

    boolean signed(String session, Instant now) {
        if (!session.matches("[0-9]{1,12}\\.[0-9a-f]{64}")) {
            return false;
        }
        Instant expiry = Instant.ofEpochSecond(Long.parseLong(session.substring(0, session.indexOf('.'))));
        return expiry.isAfter(now) && MessageDigest.isEqual(session(expiry).getBytes(UTF_8), session.getBytes(UTF_8));
    }

    private String sign(String text) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(digest, HMAC));
            return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has " + HMAC, e);
        }
    }

    private static byte[] digest(String secret) {
        return Hashes.newDigest().digest(secret.getBytes(UTF_8));
    }
}
