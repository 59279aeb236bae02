package io.zeroprint.embedding.onnx;

import java.util.List;

/**
 * A model that is known by name. The name is its embedder id, so nothing else here may ever change under that name.
 *
 * @param repository its repository on the Hugging Face hub
 */
record PinnedModel(String name, String repository, String revision, File onnx, File tokenizer, TextSettings settings) {
    record File(String path, String sha256, long bytes) {}

    List<File> files() {
        return List.of(tokenizer, onnx);
    }
}
