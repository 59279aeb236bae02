package io.zeroprint.files.input;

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

/** The name, bytes and encoding of a user's file, and the wording of its faults. */
public final class FileSource {
    private interface Opener {
        SeekableByteChannel open() throws IOException;
    }

    private final String name;
    private final Opener opener;
    private final @Nullable Charset encoding;
    private final Consumer<String> notes;

    private FileSource(String name, Opener opener, @Nullable Charset encoding, Consumer<String> notes) {
        this.name = name;
        this.opener = opener;
        this.encoding = encoding;
        this.notes = notes;
    }

    public static FileSource of(Path path) {
        FileSource file = new FileSource(path.toString(), () -> Files.newByteChannel(path), null, n -> {});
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

    public static FileSource of(String name, byte[] content) {
        return new FileSource(name, () -> new SeekableInMemoryByteChannel(content), null, note -> {});
    }

    public static FileSource of(String name, InputStream content) {
        try {
            return of(name, new CappedStream(content, FileLimits.STREAM_BYTES).readAllBytes());
        } catch (IOException e) {
            throw of(name, new byte[0]).fault(e);
        }
    }

    public FileSource named(String newName) {
        return new FileSource(newName, opener, encoding, notes);
    }

    public FileSource withEncoding(@Nullable String charset) {
        if (charset == null || charset.isBlank()) {
            return this;
        }
        try {
            return new FileSource(name, opener, Charset.forName(charset.strip()), notes);
        } catch (IllegalArgumentException e) {
            throw fault("the encoding " + quote(charset) + " is unknown; try windows-1250 or GBK.");
        }
    }

    public FileSource withNotes(Consumer<String> listener) {
        return new FileSource(name, opener, encoding, notes.andThen(listener));
    }

    public String name() {
        return name;
    }

    public byte[] bytes() {
        try (InputStream in = new CappedStream(Channels.newInputStream(open()), FileLimits.TABLE_BYTES)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw fault(e);
        }
    }

    public SeekableByteChannel open() throws IOException {
        return opener.open();
    }

    public @Nullable Charset encoding() {
        return encoding;
    }

    /** In lower case, without the dot, and looking through {@code .gz} and {@code .zip}. */
    public String extension() {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|zip)$", "");
        return plain.substring(plain.lastIndexOf('.') + 1);
    }

    public void note(String message) {
        notes.accept(printable(name + ": " + message));
    }

    public BadInputException fault(String cause) {
        return new BadInputException(printable(name + ": " + cause));
    }

    public BadInputException fault(long line, String cause) {
        return new BadInputException(printable(name + ", line " + line + ": " + cause));
    }

    public BadInputException fault(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return fault("there is no such file.");
        }
        if (cause instanceof AccessDeniedException) {
            return fault("you have no permission to read it.");
        }
        if (cause instanceof CappedStream.TooLarge tooLarge) {
            return fault("it holds more than the limit of " + tooLarge.limit / FileLimits.MIB + " MiB.");
        }
        String detail = Objects.requireNonNullElse(cause.getMessage(), "it ends too early");
        return fault("it cannot be read, and may be damaged or cut short (" + detail + ").");
    }

    /** A value from the file, short enough for a message. */
    public static String quote(String value) {
        return '"' + (value.length() > 60 ? value.substring(0, 60) + "..." : value) + '"';
    }

    /** Messages repeat the file's text, which must not steer a terminal. */
    public static String printable(String message) {
        return message.replaceAll("[\\p{Cc}\\p{Cf}]", " ");
    }
}
