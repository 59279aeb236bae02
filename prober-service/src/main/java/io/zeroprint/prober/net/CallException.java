package io.zeroprint.prober.net;

/** A request that brought no reply to read. The message is for the user. */
public final class CallException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** How far the request came. */
    public enum Stage {
        /** Not sent, and trying again would not help. */
        REFUSED,
        NOT_SENT,
        /** Sent, and so perhaps billed. */
        LOST,
        TOO_LARGE
    }

    private final Stage stage;
    private final String code;

    CallException(Stage stage, String code, String message) {
        super(message.replaceAll("\\p{Cc}+", " "), null, false, false);
        this.stage = stage;
        this.code = code;
    }

    public Stage stage() {
        return stage;
    }

    public String code() {
        return code;
    }
}
