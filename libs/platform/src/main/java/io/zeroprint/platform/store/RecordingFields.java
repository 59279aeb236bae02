package io.zeroprint.platform.store;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.UnifiedJedis;

/** What is derived from a recording lies in its hash, and so goes with it. */
final class RecordingFields {
    private static final byte[] PUT = bytes("""
   if redis.call('HEXISTS', ARGV[1], 'json') == 1 then redis.call('HSET', ARGV[1], ARGV[2], ARGV[3]) end""");

    private RecordingFields() {}

    static byte @Nullable [] get(UnifiedJedis redis, String recording, String field) {
        return redis.hget(key(recording), bytes(field));
    }

    /** Does nothing once the recording has gone. */
    static void put(UnifiedJedis redis, String recording, String field, byte[] value) {
        redis.eval(PUT, List.of(), List.of(key(recording), bytes(field), value));
    }

    private static byte[] key(String recording) {
        return bytes("zp:recording:" + recording);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
