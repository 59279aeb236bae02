package io.zeroprint.files;

import io.zeroprint.core.BadInputException;
import io.zeroprint.files.input.FileSource;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file that a user brings, from disk or from an upload. Every reader in this package takes one,
 * and reports any fault in it as a {@link BadInputException} that starts with its name.
 */
public final class InputFile {
    private final FileSource source;

    private InputFile(FileSource source) {
        this.source = source;
    }

    /** A file on disk, or a pipe, which is read at once. */
    public static InputFile of(Path path) {
        return new InputFile(FileSource.of(path));
    }

    /** An upload. The name appears in messages, and its extension is only a hint. */
    public static InputFile of(String name, byte[] content) {
        return new InputFile(FileSource.of(name, content));
    }

    /** An upload that is read to its end at once, up to 64 MiB. The stream is left open. */
    public static InputFile of(String name, InputStream content) {
        return new InputFile(FileSource.of(name, content));
    }

    /** The same file under another name, such as the one that its uploader gave it. */
    public InputFile named(String newName) {
        return new InputFile(source.named(newName));
    }

    /** The same file, read in this encoding unless it has a byte-order mark. Null means detect. */
    public InputFile withEncoding(@Nullable String charset) {
        FileSource decoded = source.withEncoding(charset);
        return decoded == source ? this : new InputFile(decoded);
    }

    /** The same file, with a listener for what the user should know, such as a guessed encoding. */
    public InputFile withNotes(Consumer<String> listener) {
        return new InputFile(source.withNotes(listener));
    }

    public String name() {
        return source.name();
    }

    /** The content as it is stored, to pass on a file that a reader has accepted. */
    public byte[] bytes() {
        return source.bytes();
    }

    FileSource source() {
        return source;
    }
}
