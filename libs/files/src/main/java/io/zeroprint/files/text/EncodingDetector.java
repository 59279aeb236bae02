package io.zeroprint.files.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.zeroprint.files.input.ArchiveReader;
import io.zeroprint.files.input.FileSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's encoding. Statistical detectors guess wildly on text that is nearly all ASCII, as
 * ours is, so the only guess made here is Windows-1252, and only for text that reads as Western.
 */
public final class EncodingDetector {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** Stands for bytes that do not decode. It is a non-character, which no real text holds. */
    private static final char UNDECODED = '\uFFFF';

    /** What other alphabets, and UTF-8, turn into when they are read as Windows-1252. */
    private static final Pattern NOT_WESTERN = Pattern.compile("[\\uFFFF¤¦¨¯¸ƒˆ˜]|[ÂÃ][\\x{A0}-¿]|â€|[¡-ÿ]{4}|[À-ÿ]{3}"
            + "|(?<![A-Za-z])(?:[À-ÿ][¡-ª¬-ÿ]|[¢-ª¬-¾][À-ÿ])(?![A-Za-z])"
            + "|[A-Za-z][¡-¬®-³µ¶¹-¿][a-z]");

    private record Scan(long firstBadLine, boolean beyondAscii) {}

    private EncodingDetector() {}

    /** The encoding in which the whole file decodes. */
    static Charset detect(FileSource file, long limit) throws IOException {
        Charset declared = declared(file, limit);
        Charset charset = declared == null ? UTF_8 : declared;
        Scan scan = scan(file, limit, charset);
        if (scan.firstBadLine == 0) {
            return charset;
        }
        if (declared == null && !scan.beyondAscii && readsAsWestern(file, limit)) {
            file.note("not UTF-8, so read as Windows-1252. If that is wrong, name its encoding.");
            return WESTERN;
        }
        throw file.fault(
                scan.firstBadLine,
                "the text is not valid %s. Save the file as UTF-8, or name its encoding (--encoding)."
                        .formatted(charset.name()));
    }

    /** The encoding that the file's first bytes or the user state, if any. */
    public static @Nullable Charset declared(FileSource file, long limit) throws IOException {
        try (BOMInputStream in = withoutMark(file, limit)) {
            if (in.hasBOM()) {
                return Charset.forName(in.getBOMCharsetName());
            }
            if (file.encoding() != null) {
                return file.encoding();
            }
            String start = HexFormat.of().formatHex(in.readNBytes(4));
            if (start.matches("((?!00)..00){2}")) {
                return UTF_16LE;
            }
            return start.matches("(00(?!00)..){2}") ? UTF_16BE : null;
        }
    }

    public static Reader decode(FileSource file, long limit, CharsetDecoder decoder) throws IOException {
        return new InputStreamReader(withoutMark(file, limit), decoder);
    }

    private static BOMInputStream withoutMark(FileSource file, long limit) throws IOException {
        InputStream in = ArchiveReader.open(file, limit);
        return BOMInputStream.builder()
                .setInputStream(in)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
    }

    private static Scan scan(FileSource file, long limit, Charset charset) throws IOException {
        long line = 1;
        long firstBadLine = 0;
        long characters = 0;
        long controls = 0;
        boolean beyondAscii = false;
        char previous = 0;
        char[] buffer = new char[1 << 14];
        try (Reader in = decode(file, limit, marking(charset))) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    char c = buffer[i];
                    if (c == UNDECODED) {
                        firstBadLine = firstBadLine == 0 ? line : firstBadLine;
                    } else if (c > 127) {
                        beyondAscii = true;
                    } else if (c == '\r' || (c == '\n' && previous != '\r')) {
                        line++;
                    } else if (c < '\t') {
                        controls++;
                    }
                    previous = c;
                }
                characters += count;
                if (controls > 8 + characters / 50) {
                    throw file.fault("this is not a text file.");
                }
            }
        }
        return new Scan(firstBadLine, beyondAscii);
    }

    private static boolean readsAsWestern(FileSource file, long limit) throws IOException {
        try (TextReader in = new TextReader(file, decode(file, limit, marking(WESTERN)))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (NOT_WESTERN.matcher(line).find()) {
                    return false;
                }
            }
            return true;
        }
    }

    private static CharsetDecoder marking(Charset charset) {
        return charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODED));
    }
}
