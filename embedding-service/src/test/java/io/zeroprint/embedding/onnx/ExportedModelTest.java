package io.zeroprint.embedding.onnx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Checks a folder from lab/export_onnx.py against the reference.json in it; see docs/embedders.md. */
@EnabledIfSystemProperty(named = "exported", matches = ".+")
class ExportedModelTest {
    @Test
    void matchesSentenceTransformers() throws IOException {
        String folder = System.getProperty("exported");
        try (InputStream in = Files.newInputStream(Path.of(folder, "reference.json"));
                Tokenizer tokenizer = new Tokenizer(ModelFolder.read(folder));
                OnnxEmbedder embedder = Embedders.open(folder)) {
            List<Reference> expected = Reference.read(in);
            List<float[]> vectors =
                    embedder.embed(expected.stream().map(Reference::text).toList());

            assertThat(vectors).isNotEmpty();
            for (int i = 0; i < expected.size(); i++) {
                Reference one = expected.get(i);
                assertThat(tokenizer.ids(one.text())).as(one.name()).containsExactly(one.ids());
                assertThat(Reference.dot(vectors.get(i), one.vector()))
                        .as(one.name())
                        .isGreaterThan(0.9999);
            }
        }
    }
}
