package io.zeroprint.cli.connection;

import io.zeroprint.cli.client.ApiClient;
import io.zeroprint.cli.local.Address;
import org.jspecify.annotations.Nullable;

/**
 * A console to talk to. Closing it stops local mode, if this command started it.
 *
 * @param release what closing does
 * @param local null with {@code --server}
 */
public record Connection(
        ApiClient api, Runnable release, @Nullable Address local) implements AutoCloseable {

    /** Whether the console is still there after this command, so that a link to it is of use. */
    public boolean lasting() {
        return local == null || local.pid() != ProcessHandle.current().pid();
    }

    @Override
    public void close() {
        release.run();
    }
}
