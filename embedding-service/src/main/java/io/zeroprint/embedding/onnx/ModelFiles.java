package io.zeroprint.embedding.onnx;

import java.nio.file.Path;

/** A model that is on disk and ready to load. */
record ModelFiles(String id, Path folder, Path onnx, TextSettings settings) {
    static final String TOKENIZER = "tokenizer.json";

    Path tokenizer() {
        return folder.resolve(TOKENIZER);
    }

    boolean isInt8() {
        return id.equals(Catalog.INT8);
    }

    boolean isMiniLm() {
        return isInt8() || id.equals(Embedders.DEFAULT);
    }

    ModelStatus status() {
        return new ModelStatus(id, folder, 0);
    }
}
