package io.zeroprint.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.zeroprint.core.Hashes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CachedEmbedderTest {
    private final GeneratedSet embedder = new GeneratedSet();

    @TempDir
    Path folder;

    @Test
    void embedsATextOnceForEachEmbedder() {
        open("one").embed(List.of("a", "b", "a"));

        assertThat(open("one").embed(List.of("b", "c")))
                .containsExactly(GeneratedSet.vector("b"), GeneratedSet.vector("c"));
        assertThat(embedder.embedded).isEqualTo(3);
        open("two").embed(List.of("a"));
        assertThat(embedder.embedded).isEqualTo(4);
    }

    @Test
    void runsSideBySideKeepEachOthersVectors() {
        CachedEmbedder first = open("one");
        first.embed(List.of("a"));
        open("one").embed(List.of("b"));
        first.embed(List.of("c"));

        open("one").embed(List.of("a", "b", "c"));

        assertThat(embedder.embedded).isEqualTo(3);
    }

    @Test
    void aDamagedOrCutRecordIsEmbeddedAgain() throws IOException {
        List<String> texts = List.of("a", "b", "c");
        open("one").embed(texts);
        Path file = folder.resolve(Hashes.of("one") + ".vectors");
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, Arrays.copyOf(bytes, bytes.length - 5));

        assertThat(open("one").embed(texts).get(1)).isEqualTo(GeneratedSet.vector("b"));
        open("one").embed(texts);
        assertThat(embedder.embedded).isEqualTo(5);
    }

    private CachedEmbedder open(String id) {
        return new CachedEmbedder(id, () -> embedder, folder, Progress.NONE);
    }
}
