package io.zeroprint.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.zeroprint.console.bundle.Bundle;
import io.zeroprint.console.bundle.BundleReader;
import io.zeroprint.embedding.onnx.Embedders;
import io.zeroprint.embedding.onnx.OnnxEmbedder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReleasedBundleTest {
    @Test
    void aBundleFromBeforeRepliesWereCleanedVerifies() {
        Bundle bundle = BundleReader.read(
                Path.of(System.getProperty("zeroprint.root"), "e2e/src/test/resources/formats/v1/bundle.zip"));

        assertThat(bundle.audit().acceptedPlan().cleans()).isFalse();
        try (OnnxEmbedder embedder = Embedders.open(Embedders.DEFAULT)) {
            assertThat(new Verifier(bundle).faults(embedder)).isEmpty();
        }
    }
}
