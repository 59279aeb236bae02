package io.zeroprint.embedding.onnx;

import java.nio.file.Path;

/** A model that is on disk and ready to load. */
record ModelFiles(String id, Path folder, Path onnx, TextSettings settings) {
    static final String TOKENIZER = "tokenizer.json";

    Path tokenizer() {
        return folder.resolve(TOKENIZER);
    }

    ModelStatus status() {
        return new ModelStatus(id, folder, 0);
    }
}
