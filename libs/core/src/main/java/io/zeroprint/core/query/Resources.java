package io.zeroprint.core.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The data files that ship in this package. */
final class Resources {
    private Resources() {}

    static InputStream open(String name) {
        return Objects.requireNonNull(Resources.class.getResourceAsStream(name), name);
    }

    /** The blocks between blank lines, the same whichever line ends the checkout gave the file. */
    static List<String> paragraphs(String name) {
        try (InputStream in = open(name)) {
            return List.of(
                    new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n").split("\n\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
