package io.zeroprint.files.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zeroprint.files.input.FileLimits;
import io.zeroprint.files.input.FileSource;
import io.zeroprint.files.text.EncodingDetector;
import io.zeroprint.files.text.TextReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.Collections;
import java.util.Comparator;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text format of GloVe, word2vec and fastText: a token and its numbers on each line, perhaps under a line with the
 * count and the dimension.
 *
 * @param declaredRows what that line promises; -1 without one
 */
public record VectorFile(FileSource file, int dimension, long declaredRows) {
    private static final Pattern HEADER = Pattern.compile("\\s*(\\d{1,12})\\s+(\\d{1,9})\\s*");
    private static final Pattern ENDS_IN_A_FRACTION = Pattern.compile("[ \\t]-?\\d++\\.\\d++$");
    private static final int SAMPLED_LINES = 25;

    /** Without a header, the dimension is the commonest count of numbers on the first lines. */
    public static VectorFile of(FileSource file) throws IOException {
        TreeMap<Integer, Integer> linesByCount = new TreeMap<>();
        try (TextReader in = open(file)) {
            for (String line = in.readLine(); line != null && in.lineNumber() <= SAMPLED_LINES; line = in.readLine()) {
                Matcher header = HEADER.matcher(line);
                if (linesByCount.isEmpty() && header.matches()) {
                    return checked(file, Integer.parseInt(header.group(2)), Long.parseLong(header.group(1)));
                }
                if (!line.isBlank()) {
                    linesByCount.merge(countNumbers(new VectorLine(line)), 1, Integer::sum);
                }
            }
        }
        if (linesByCount.isEmpty()) {
            throw file.fault("the file is empty.");
        }
        return checked(file, Collections.max(linesByCount.keySet(), Comparator.comparing(linesByCount::get)), -1);
    }

    /** Gives each token with its vector, in an array that the next line overwrites. */
    public void forEach(BiConsumer<String, float[]> rows) throws IOException {
        float[] vector = new float[dimension];
        long count = declaredRows < 0 ? 0 : -1;
        try (TextReader in = open(file)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (!line.isBlank() && ++count > 0) {
                    rows.accept(parse(new VectorLine(line), vector, in.lineNumber()), vector);
                }
            }
        }
        if (count < declaredRows) {
            file.note("its first line announces %d words, but it holds %d.".formatted(declaredRows, count));
        }
    }

    private String parse(VectorLine line, float[] vector, long number) {
        for (int i = dimension - 1; i >= 0; i--) {
            vector[i] = line.takeNumber();
            if (Float.isNaN(vector[i])) {
                throw file.fault(
                        number,
                        "expected a word and %d numbers, but it ends in %d. Only the text format can be read, not .bin."
                                .formatted(dimension, dimension - 1 - i));
            }
        }
        String token = line.rest();
        if (ENDS_IN_A_FRACTION.matcher(token).find()) {
            throw file.fault(number, "expected a word and " + dimension + " numbers, but there are more.");
        }
        return token;
    }

    private static VectorFile checked(FileSource file, int dimension, long declaredRows) {
        if (dimension < 2) {
            throw file.fault("these are not word vectors as text: each line needs a word and then its numbers, "
                    + "with spaces between them and decimal points.");
        }
        if (dimension > FileLimits.DIMENSIONS) {
            throw file.fault("its vectors have more dimensions than the limit of " + FileLimits.DIMENSIONS + ".");
        }
        return new VectorFile(file, dimension, declaredRows);
    }

    private static int countNumbers(VectorLine line) {
        int count = 0;
        while (!Float.isNaN(line.takeNumber())) {
            count++;
        }
        return count;
    }

    /** Published files hold tokens cut in the middle of a character, so bad bytes spoil only their token. */
    private static TextReader open(FileSource file) throws IOException {
        Charset charset = Objects.requireNonNullElse(EncodingDetector.declared(file, FileLimits.VECTOR_BYTES), UTF_8);
        return new TextReader(
                file,
                EncodingDetector.decode(
                        file,
                        FileLimits.VECTOR_BYTES,
                        charset.newDecoder()
                                .onMalformedInput(CodingErrorAction.REPLACE)
                                .onUnmappableCharacter(CodingErrorAction.REPLACE)));
    }
}
