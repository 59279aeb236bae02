package io.zeroprint.cli.local;

import io.zeroprint.contracts.Json;
import io.zeroprint.embedded.StartException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Optional;

/**
 * The data folder. One process at a time holds its lock, which the system frees however that process ends. The holder
 * must not open the lock file again: closing any descriptor of it would free the lock.
 */
public record LocalHome(Path folder) {

    public static LocalHome of(Map<String, String> environment) {
        String chosen = environment.getOrDefault("ZEROPRINT_HOME", "");
        Path user = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
        Path folder = chosen.isBlank() ? user.resolve(".zeroprint") : Path.of(chosen);
        return new LocalHome(folder.toAbsolutePath().normalize());
    }

    public Path log() {
        return folder.resolve("logs").resolve("zeroprint.log");
    }

    /** The local mode that another process runs on this folder, once it is ready. */
    public Optional<Address> running() {
        if (!Files.exists(addressFile())) {
            return Optional.empty();
        }
        try (FileChannel channel = FileChannel.open(lockFile(), StandardOpenOption.READ)) {
            if (channel.tryLock(0, Long.MAX_VALUE, true) != null) {
                return Optional.empty();
            }
            return Optional.of(Json.read(Files.readAllBytes(addressFile()), Address.class));
        } catch (IOException | UncheckedIOException stoppedMeanwhile) {
            return Optional.empty();
        }
    }

    /** Creates the folder, for its owner alone, and takes the lock; empty when another process holds it. */
    public Optional<Hold> tryHold() {
        create();
        try {
            FileChannel channel = FileChannel.open(lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                return Optional.empty();
            }
            Files.deleteIfExists(addressFile());
            return Optional.of(new Hold(this, channel));
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    void create() {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private StartException unusable(IOException e) {
        String cause = Files.isRegularFile(folder) ? "it is a file" : e.toString();
        return new StartException(
                "cannot use " + folder + " as the data folder (" + cause + "). Set ZEROPRINT_HOME to another.", e);
    }

    /** The held lock. */
    public record Hold(LocalHome home, FileChannel lock) implements AutoCloseable {

        void announce(Address address) throws IOException {
            // A temporary file is readable by its owner alone, and the address holds Redis's password.
            Path partial = Files.write(Files.createTempFile(home.folder, "running", null), Json.bytes(address));
            Files.move(partial, home.addressFile(), StandardCopyOption.ATOMIC_MOVE);
        }

        void withdraw() throws IOException {
            Files.deleteIfExists(home.addressFile());
        }

        @Override
        public void close() throws IOException {
            lock.close();
        }
    }

    private Path lockFile() {
        return folder.resolve("lock");
    }

    private Path addressFile() {
        return folder.resolve("running.json");
    }
}
