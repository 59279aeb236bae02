package io.zeroprint.files;

import io.zeroprint.core.query.WordNeighbours;
import io.zeroprint.files.input.FileSource;
import io.zeroprint.files.text.TextCleanup;
import io.zeroprint.files.vectors.VectorFile;
import io.zeroprint.files.vectors.WordIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.regex.Pattern;

/**
 * Word neighbours by cosine, from a GloVe, word2vec or fastText text file. Tokens that are not single words are left
 * out, and of a word's spellings in upper and lower case the first is kept.
 */
public final class WordVectors implements WordNeighbours {
    private record Candidate(int row, float cosine) {}

    private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{M}\\p{N}]*+");
    private static final Comparator<Candidate> FARTHEST_FIRST =
            Comparator.comparingDouble(Candidate::cosine).thenComparingInt(candidate -> -candidate.row());

    /** Unit vectors lie in small blocks, so that growing never needs a second copy of them. */
    private static final int BLOCK_FLOATS = 1 << 16;

    private final WordIndex words = new WordIndex();
    private final List<float[]> blocks = new ArrayList<>();
    private final int dimension;
    private final int blockRows;

    private WordVectors(int dimension) {
        this.dimension = dimension;
        this.blockRows = BLOCK_FLOATS / dimension;
    }

    public static WordVectors read(InputFile input) {
        FileSource file = input.source();
        try {
            VectorFile rows = VectorFile.of(file);
            WordVectors vectors = new WordVectors(rows.dimension());
            long room = Runtime.getRuntime().maxMemory() * 3 / 4;
            rows.forEach((token, vector) -> {
                vectors.add(token, vector);
                if (vectors.bytes() > room) {
                    throw file.fault(("only its first %d words fit in memory. Keep the top of the file, "
                                    + "where the common words are, or raise -Xmx in ZEROPRINT_JAVA_OPTS.")
                            .formatted(vectors.size()));
                }
            });
            if (vectors.size() < 2) {
                throw file.fault("it holds fewer than two words.");
            }
            return vectors;
        } catch (IOException e) {
            throw file.fault(e);
        }
    }

    /** How many words were kept. */
    public int size() {
        return words.size();
    }

    @Override
    public boolean knows(String word) {
        return words.numberOf(word) >= 0;
    }

    @Override
    public List<String> nearest(String word, int count) {
        int own = words.numberOf(word);
        if (own < 0 || count < 1) {
            return List.of();
        }
        PriorityQueue<Candidate> best = new PriorityQueue<>(FARTHEST_FIRST);
        float worst = Float.NEGATIVE_INFINITY;
        for (int row = 0; row < size(); row++) {
            float cosine = cosine(own, row);
            if (cosine > worst && row != own) {
                best.add(new Candidate(row, cosine));
                if (best.size() > count) {
                    worst = best.remove().cosine();
                }
            }
        }
        return best.stream()
                .sorted(FARTHEST_FIRST.reversed())
                .map(candidate -> words.get(candidate.row()))
                .toList();
    }

    private float cosine(int first, int second) {
        float[] a = blocks.get(first / blockRows);
        float[] b = blocks.get(second / blockRows);
        int i = first % blockRows * dimension;
        int j = second % blockRows * dimension;
        float sum = 0;
        for (int k = 0; k < dimension; k++) {
            sum += a[i + k] * b[j + k];
        }
        return sum;
    }

    private void add(String token, float[] vector) {
        double squares = 0;
        for (float value : vector) {
            squares += (double) value * value;
        }
        int row = size();
        String word = TextCleanup.composed(token.strip().toLowerCase(Locale.ROOT));
        if (squares == 0 || !WORD.matcher(word).matches() || !words.add(word)) {
            return;
        }
        if (row % blockRows == 0) {
            blocks.add(new float[blockRows * dimension]);
        }
        float[] block = blocks.get(row / blockRows);
        int start = row % blockRows * dimension;
        double scale = 1 / Math.sqrt(squares);
        for (int i = 0; i < dimension; i++) {
            block[start + i] = (float) (vector[i] * scale);
        }
    }

    /** The numbers, and a generous allowance for each word's letters and index. */
    private long bytes() {
        return size() * (dimension * (long) Float.BYTES + 64);
    }
}
