package io.zeroprint.embedding.onnx;

import java.nio.file.Path;
import java.util.List;

/**
 * A model that is on disk and ready to load.
 *
 * @param weights a transformer's ONNX file, or a static model's table
 * @param dense the layers that follow the pooling, in order
 */
record ModelFiles(String id, Path folder, Path weights, TextSettings settings, List<DenseLayer.Saved> dense) {
    static final String TOKENIZER = "tokenizer.json";
    static final String SAFETENSORS = "model.safetensors";

    Path tokenizer() {
        return folder.resolve(TOKENIZER);
    }

    boolean isStatic() {
        return weights.endsWith(SAFETENSORS);
    }

    boolean isInt8() {
        return id.equals(ModelCatalog.INT8);
    }

    boolean isMiniLm() {
        return isInt8() || id.equals(ModelCatalog.MINI_LM);
    }

    ModelStatus status() {
        return new ModelStatus(id, folder, 0);
    }
}
