package io.zeroprint.cli.exit;

/** A failure that is not the caller's input. Its message is printed alone, and the exit status is 1. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CommandFailure(String message) {
        super(message);
    }

    public CommandFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
