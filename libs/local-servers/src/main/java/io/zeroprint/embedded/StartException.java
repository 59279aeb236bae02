package io.zeroprint.embedded;

/** Something could not be started. The message names the cause and what to do, and is fit to show. */
public final class StartException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StartException(String message) {
        super(message);
    }

    public StartException(String message, Throwable cause) {
        super(message, cause);
    }
}
