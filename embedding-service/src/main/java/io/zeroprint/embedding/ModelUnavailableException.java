package io.zeroprint.embedding;

/** This replica could not load its model. The texts are not at fault, so another replica may embed them. */
final class ModelUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ModelUnavailableException(RuntimeException cause) {
        super(cause.getMessage(), cause);
    }
}
