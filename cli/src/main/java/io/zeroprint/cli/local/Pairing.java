package io.zeroprint.cli.local;

import io.zeroprint.core.BadInputException;
import io.zeroprint.platform.audit.AuditStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.UnifiedJedis;

/**
 * All who share a Redis must share a Kafka too, and the other way round. A process that shares only one takes work that
 * the others never see again.
 */
final class Pairing {
    private static final String OWNER = "zp:local:owner";

    private Pairing() {}

    /** Takes the addresses of the existing servers, or null for an embedded one. */
    static void refuseKafkaAlone(@Nullable String kafka, @Nullable String redis) {
        if (kafka != null && redis == null) {
            throw new BadInputException(
                    "KAFKA_BOOTSTRAP_SERVERS",
                    "is set without ZEROPRINT_REDIS_URL, so local mode would take messages that are meant for others."
                            + " Set both or neither, or use --server URL.");
        }
    }

    /** Ties an existing Redis to the data folder whose embedded Kafka serves it, and refuses one that is another's. */
    static void claim(UnifiedJedis redis, Path folder) throws IOException {
        Path file = folder.resolve("id");
        if (!Files.exists(file)) {
            Files.writeString(file, UUID.randomUUID().toString());
        }
        String id = Files.readString(file).strip();
        if (new AuditStore(redis).list(null, 0, 1).total() == 0) {
            redis.setnx(OWNER, id);
        }
        if (!id.equals(redis.get(OWNER))) {
            throw new BadInputException(
                    "ZEROPRINT_REDIS_URL",
                    "this Redis belongs to a deployment or another data folder. Use --server URL, or set"
                            + " KAFKA_BOOTSTRAP_SERVERS to the same Kafka as theirs. If nothing else uses it any more,"
                            + " hand it over with the Redis command: SET " + OWNER + " " + id);
        }
    }
}
