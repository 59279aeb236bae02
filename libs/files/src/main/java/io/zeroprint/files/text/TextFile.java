package io.zeroprint.files.text;

import io.zeroprint.files.input.FileSource;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;

/**
 * A file that is known to decode, and can be read any number of times.
 *
 * @param head its first characters, from which its format is told
 */
public record TextFile(FileSource file, long limit, Charset charset, String head) {
    private static final int HEAD_CHARACTERS = 1 << 16;
    private static final Pattern JSON =
            Pattern.compile("(?:\\s|//[^\\n]*+|```\\w*+)*+(?:\\{\\s*+[\"}/]|\\[\\s*+[{\"\\]])");

    /** Checks the whole file's size and encoding, and refuses an empty one. */
    public static TextFile of(FileSource file, long limit) throws IOException {
        Charset charset = EncodingDetector.detect(file, limit);
        char[] head = new char[HEAD_CHARACTERS];
        try (TextReader in = open(file, limit, charset)) {
            String text = new String(head, 0, IOUtils.read(in, head));
            if (text.isBlank() && in.read() < 0) {
                throw file.fault("the file is empty.");
            }
            return new TextFile(file, limit, charset, text);
        }
    }

    public TextReader open() throws IOException {
        return open(file, limit, charset);
    }

    private static TextReader open(FileSource file, long limit, Charset charset) throws IOException {
        return new TextReader(file, EncodingDetector.decode(file, limit, charset.newDecoder()));
    }

    public String readAll() throws IOException {
        StringWriter text = new StringWriter();
        try (TextReader in = open()) {
            in.transferTo(text);
        }
        return text.toString();
    }

    public boolean isJson() {
        return file.extension().matches("json|jsonl|ndjson")
                || JSON.matcher(head).lookingAt();
    }
}
