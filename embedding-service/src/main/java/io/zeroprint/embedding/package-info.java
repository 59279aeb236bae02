/** The embedding service: {@code responses} to {@code embeddings}. */
package io.zeroprint.embedding;
