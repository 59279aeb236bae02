package io.zeroprint.console;

import io.zeroprint.contracts.Names;

/** Nothing is stored under the name that was asked for: HTTP 404. */
public final class UnknownException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** @param what such as {@code audit} or {@code panel} */
    public UnknownException(String what, String name) {
        super("there is no " + what + (Names.valid(name) ? " named " + name : " of this name"));
    }
}
