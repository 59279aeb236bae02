package io.zeroprint.files;

import io.zeroprint.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * A file that a user brings, from disk or from an upload. Every reader in this package takes one,
 * and reports any fault in it as a {@link BadInputException} that starts with its name.
 */
public final class InputFile {
    private interface Source {
        SeekableByteChannel open() throws IOException;
    }

    private final String name;
    private final Source source;
    private final @Nullable Charset encoding;
    private final Consumer<String> notes;

    private InputFile(String name, Source source, @Nullable Charset encoding, Consumer<String> notes) {
        this.name = name;
        this.source = source;
        this.encoding = encoding;
        this.notes = notes;
    }

    /** A file on disk, or a pipe, which is read at once. */
    public static InputFile of(Path path) {
        InputFile file = new InputFile(path.toString(), () -> Files.newByteChannel(path), null, n -> {});
        if (Files.isRegularFile(path)) {
            return file;
        }
        if (Files.isDirectory(path)) {
            throw file.fault("this is a folder; name a file in it.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            return of(path.toString(), in);
        } catch (IOException e) {
            throw file.fault(e);
        }
    }

    /** An upload. The name appears in messages, and its extension is only a hint. */
    public static InputFile of(String name, byte[] content) {
        return new InputFile(name, () -> new SeekableInMemoryByteChannel(content), null, note -> {});
    }

    /** An upload that is read to its end at once, up to 64 MiB. The stream is left open. */
    public static InputFile of(String name, InputStream content) {
        try {
            return of(name, new CappedStream(content, Limits.STREAM_BYTES).readAllBytes());
        } catch (IOException e) {
            throw of(name, new byte[0]).fault(e);
        }
    }

    /** The same file under another name, such as the one that its uploader gave it. */
    public InputFile named(String newName) {
        return new InputFile(newName, source, encoding, notes);
    }

    /** The same file, read in this encoding unless it has a byte-order mark. Null means detect. */
    public InputFile withEncoding(@Nullable String charset) {
        if (charset == null || charset.isBlank()) {
            return this;
        }
        try {
            return new InputFile(name, source, Charset.forName(charset.strip()), notes);
        } catch (IllegalArgumentException e) {
            throw fault("the encoding " + quote(charset) + " is unknown; try windows-1250 or GBK.");
        }
    }

    /** The same file, with a listener for what the user should know, such as a guessed encoding. */
    public InputFile withNotes(Consumer<String> listener) {
        return new InputFile(name, source, encoding, notes.andThen(listener));
    }

    public String name() {
        return name;
    }

    /** The content as it is stored, to pass on a file that a reader has accepted. */
    public byte[] bytes() {
        try (InputStream in = new CappedStream(Channels.newInputStream(open()), Limits.TABLE_BYTES)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw fault(e);
        }
    }

    SeekableByteChannel open() throws IOException {
        return source.open();
    }

    @Nullable
    Charset encoding() {
        return encoding;
    }

    /** In lower case, without the dot, and looking through {@code .gz} and {@code .zip}. */
    String extension() {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|zip)$", "");
        return plain.substring(plain.lastIndexOf('.') + 1);
    }

    void note(String message) {
        notes.accept(printable(name + ": " + message));
    }

    BadInputException fault(String cause) {
        return new BadInputException(printable(name + ": " + cause));
    }

    BadInputException fault(long line, String cause) {
        return new BadInputException(printable(name + ", line " + line + ": " + cause));
    }

    BadInputException fault(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return fault("there is no such file.");
        }
        if (cause instanceof AccessDeniedException) {
            return fault("you have no permission to read it.");
        }
        if (cause instanceof CappedStream.TooLarge tooLarge) {
            return fault("it holds more than the limit of " + tooLarge.limit / Limits.MIB + " MiB.");
        }
        String detail = Objects.requireNonNullElse(cause.getMessage(), "it ends too early");
        return fault("it cannot be read, and may be damaged or cut short (" + detail + ").");
    }

    /** A value from the file, short enough for a message. */
    static String quote(String value) {
        return '"' + (value.length() > 60 ? value.substring(0, 60) + "..." : value) + '"';
    }

    /** Messages repeat the file's text, which must not steer a terminal. */
    static String printable(String message) {
        return message.replaceAll("[\\p{Cc}\\p{Cf}]", " ");
    }
}
