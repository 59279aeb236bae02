package io.zeroprint.files;

import static io.zeroprint.files.SampleFiles.file;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zeroprint.files.vectors.VectorFile;
import io.zeroprint.files.vectors.VectorLine;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WordVectorsTest {
    private static final String ROWS = "cat 1 0 0\ndog 9 1 0\ncafé 0.5 0.5 0\ncar -1e-1 0 1\n";

    @Test
    void withAHeaderWithoutOneAndZippedLoadAlike() throws IOException {
        for (InputFile file : List.of(
                file("v.txt", ROWS),
                file("v.vec", "\uFEFF4 3\r\n" + ROWS.replace("\n", " \r\n")),
                InputFile.of("v.zip", SampleFiles.zip(ROWS.getBytes(UTF_8), "v.txt")),
                InputFile.of("v.gz", SampleFiles.gzip(ROWS.getBytes(UTF_8))))) {
            assertThat(WordVectors.read(file).nearest("cat", 10)).containsExactly("dog", "café", "car");
        }
    }

    @Test
    void aTokenMayHoldSpacesOrNoBreakSpaces() throws IOException {
        InputFile file = file("v.txt", "route 66 1 0 0\n. . . 1 0 0\ncat\u00A0nap 0 0 1\n" + ROWS);
        List<String> tokens = new ArrayList<>();
        VectorFile.of(file.source()).forEach((token, vector) -> tokens.add(token));
        assertThat(tokens).startsWith("route 66", ". . .", "cat\u00A0nap", "cat");
        assertThat(WordVectors.read(file).nearest("cat", 10)).containsExactly("dog", "café", "car");
    }

    @Test
    void aWordIsNeverItsOwnNeighbourInAnotherCase() {
        assertThat(WordVectors.read(file("v", ROWS + "Cat 1 0 0\nnil 0 0 0\n")).nearest("cat", 9))
                .containsExactly("dog", "café", "car");
    }

    @Test
    void aBadRowIsNamed() {
        for (String row : List.of("cow 1 0", "cow 1 NaN 0", "cow 0,5 0 1", "cow 0.5 1 0 0", "cow 1e99 0 0")) {
            assertThatThrownBy(() -> WordVectors.read(file("v.txt", ROWS + row)))
                    .hasMessageStartingWith("v.txt, line 5: expected a word and 3 numbers");
        }
        assertThatThrownBy(() -> WordVectors.read(file("v.txt", "Just some prose.")))
                .hasMessageContaining("not word vectors");
    }

    @Property(seed = "1")
    void numbersReadAsTheJdkReadsThem(@ForAll long digits, @ForAll @IntRange(min = 0, max = 20) int scale) {
        BigDecimal number = BigDecimal.valueOf(digits, scale);
        for (String text : List.of(number.toPlainString(), number.toString())) {
            assertThat(new VectorLine("word " + text).takeNumber()).isEqualTo((float) Double.parseDouble(text));
        }
    }

    @Property(tries = 30, seed = "2")
    void neighboursOnACircleAreTheClosestAngles(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int count) {
        Random random = new Random(seed);
        double[] angles = random.ints(0, 300)
                .distinct()
                .limit(100)
                .mapToDouble(i -> 0.1 + i / 100.0)
                .toArray();
        StringBuilder text = new StringBuilder("origin 2 0\n");
        for (int i = 0; i < angles.length; i++) {
            double length = 1 + random.nextInt(9);
            text.append("w" + i + " " + length * Math.cos(angles[i]) + " " + length * Math.sin(angles[i]) + "\n");
        }
        assertThat(WordVectors.read(file("v", text.toString())).nearest("origin", count))
                .isEqualTo(IntStream.range(0, angles.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> angles[i]))
                        .limit(count)
                        .map(i -> "w" + i)
                        .toList());
    }
}
