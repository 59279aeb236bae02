package io.zeroprint.verdict;

/** A fingerprint has no vectors by the embedder of the others. */
final class EmbedderChangedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
}
