package io.zeroprint.cli;

import io.zeroprint.cli.client.ApiClient;

/**
 * A console to talk to. Closing it stops local mode, if this command started it.
 *
 * @param release what closing does
 */
record Connection(ApiClient api, Runnable release) implements AutoCloseable {
    @Override
    public void close() {
        release.run();
    }
}
