package io.zeroprint.evaluation;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Vectors by a 128-bit key, in a file that only grows. Processes may share it, and a damaged end is dropped. A record
 * is the key, the vector's length, its floats and a CRC-32 of those, big-endian.
 */
final class VectorCacheFile {
    private static final int KEY = 16;
    private static final int HEAD = KEY + Integer.BYTES;
    private static final int LONGEST_VECTOR = 1 << 16;

    private final Path file;
    private final Map<String, float[]> vectors = new HashMap<>();
    private long end;

    VectorCacheFile(Path file) throws IOException {
        this.file = file;
        append(Map.of());
    }

    float @Nullable [] get(String key) {
        return vectors.get(key);
    }

    /** Reads what other processes have added, then writes {@code added} after it. */
    void append(Map<String, float[]> added) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        try (FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE)) {
            channel.lock();
            end = end > channel.size() ? 0 : end;
            for (int length = read(channel); length > 0; length = read(channel)) {
                end += length;
            }
            channel.truncate(end);
            for (Map.Entry<String, float[]> entry : added.entrySet()) {
                ByteBuffer record = encode(entry.getKey(), entry.getValue());
                while (record.hasRemaining()) {
                    end += channel.write(record, end);
                }
            }
        }
        vectors.putAll(added);
    }

    /** The length of the record at {@link #end}, or 0 if no whole one is there. */
    private int read(FileChannel channel) throws IOException {
        ByteBuffer head = ByteBuffer.allocate(HEAD);
        int size = channel.read(head, end) == HEAD ? head.getInt(KEY) : 0;
        if (size <= 0 || size > LONGEST_VECTOR) {
            return 0;
        }
        ByteBuffer record = ByteBuffer.allocate(length(size));
        if (channel.read(record, end) != length(size) || record.getInt(length(size) - Integer.BYTES) != crc(record)) {
            return 0;
        }
        float[] vector = new float[size];
        record.position(HEAD).asFloatBuffer().get(vector);
        vectors.put(HexFormat.of().formatHex(record.array(), 0, KEY), vector);
        return length(size);
    }

    private static ByteBuffer encode(String key, float[] vector) {
        ByteBuffer record = ByteBuffer.allocate(length(vector.length));
        record.put(HexFormat.of().parseHex(key)).putInt(vector.length);
        for (float value : vector) {
            record.putFloat(value);
        }
        return record.putInt(crc(record)).flip();
    }

    private static int length(int size) {
        return HEAD + size * Float.BYTES + Integer.BYTES;
    }

    private static int crc(ByteBuffer record) {
        CRC32 crc = new CRC32();
        crc.update(record.slice(0, record.capacity() - Integer.BYTES));
        return (int) crc.getValue();
    }
}
