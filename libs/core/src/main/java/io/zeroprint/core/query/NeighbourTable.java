package io.zeroprint.core.query;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Neighbours computed ahead of time. {@code lab/neighbours.py} writes and describes the file. */
final class NeighbourTable {
    static final NeighbourTable BUILT_IN = load("neighbours.bin.gz");

    private final String[] sortedWords;
    private final int depth;
    private final CharBuffer places;

    private NeighbourTable(ByteBuffer file) {
        int wordCount = file.getInt();
        depth = file.getInt();
        byte[] names = new byte[file.getInt()];
        file.get(names);
        sortedWords = new String(names, US_ASCII).split("\n", wordCount);
        places = file.asCharBuffer();
    }

    private static NeighbourTable load(String resource) {
        try (InputStream in = new GZIPInputStream(Resources.open(resource), 1 << 16)) {
            return new NeighbourTable(ByteBuffer.wrap(in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> nearest(String word, int count) {
        int row = Arrays.binarySearch(sortedWords, word);
        if (row < 0) {
            return List.of();
        }
        return IntStream.range(0, Math.min(count, depth))
                .mapToObj(rank -> sortedWords[places.get(row * depth + rank)])
                .toList();
    }

    int depth() {
        return depth;
    }
}
