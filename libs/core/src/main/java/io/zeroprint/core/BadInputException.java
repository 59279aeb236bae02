package io.zeroprint.core;

import org.jspecify.annotations.Nullable;

/** Input that its author can correct. The message names the cause and is safe to show. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String field;

    public BadInputException(String message) {
        this(null, message);
    }

    /** @param field the request field at fault, as a dotted path such as {@code source.url} */
    public BadInputException(@Nullable String field, String message) {
        super(message);
        this.field = field;
    }

    public @Nullable String field() {
        return field;
    }

    /** The message, led by the field when there is one. */
    public String describe() {
        return field == null ? String.valueOf(getMessage()) : field + ": " + getMessage();
    }
}
