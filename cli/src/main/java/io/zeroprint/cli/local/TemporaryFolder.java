package io.zeroprint.cli.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A folder that is deleted, with all that it holds, when it is closed. */
public record TemporaryFolder(Path path) implements AutoCloseable {

    /** It is made in the data folder: Redis cannot run from the system's temporary folder on every machine. */
    public static TemporaryFolder in(LocalHome home, String name) throws IOException {
        home.create();
        return new TemporaryFolder(Files.createTempDirectory(home.folder(), name + "-"));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> all = Files.walk(path)) {
            for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(each);
            }
        }
    }
}
