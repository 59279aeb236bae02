/** Sentence embedders on ONNX Runtime, free of any framework. Start at {@link io.zeroprint.embedding.onnx.Embedders}. */
package io.zeroprint.embedding.onnx;
