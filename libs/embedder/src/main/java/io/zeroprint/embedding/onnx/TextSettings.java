package io.zeroprint.embedding.onnx;

/**
 * What sentence-transformers does around the network itself.
 *
 * @param maxTokens longer texts are cut here; special tokens count
 * @param prefix put before every text
 */
record TextSettings(int maxTokens, boolean lowerCase, String prefix, Pooling pooling) {
    static TextSettings meanOf(int maxTokens) {
        return new TextSettings(maxTokens, false, "", Pooling.MEAN);
    }
}
