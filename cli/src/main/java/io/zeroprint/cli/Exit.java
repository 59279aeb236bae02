package io.zeroprint.cli;

/** The exit statuses. */
final class Exit {
    static final int OK = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;
    static final int FLAGGED = 3;

    private Exit() {}
}
