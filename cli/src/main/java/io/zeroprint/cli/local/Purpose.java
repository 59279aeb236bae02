package io.zeroprint.cli.local;

/** Why local mode runs, which decides who may join it. */
public enum Purpose {
    /** Until it is stopped. Every command may join. */
    SERVE,
    /** For one command's audit. It stops when that ends, so no other audit may depend on it. */
    AUDIT,
    /** For a moment, to read or change what is stored. */
    ERRAND
}
