package io.zeroprint.cli;

/** A failure that is not the caller's input. Its message is printed alone, and the exit status is 1. */
final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CommandFailure(String message) {
        super(message);
    }

    CommandFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
