package io.zeroprint.cli.client;

/** The server refused a call, or could not be reached. The message is fit to show. */
public final class ApiException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    ApiException(int status, String message) {
        super(message);
        this.status = status;
    }

    ApiException(String message, Throwable cause) {
        super(message, cause);
        this.status = 0;
    }

    /** The HTTP status, or 0 when no usable answer came. */
    public int status() {
        return status;
    }

    /** Whether other input would have passed. */
    public boolean callersFault() {
        return switch (status) {
            case 400, 404, 409, 413, 415, 422 -> true;
            default -> false;
        };
    }

    /** Whether the same call may pass later. */
    public boolean passing() {
        return status == 0 || status == 429 || status >= 500;
    }
}
