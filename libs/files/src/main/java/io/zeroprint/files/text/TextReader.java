package io.zeroprint.files.text;

import io.zeroprint.files.input.FileLimits;
import io.zeroprint.files.input.FileSource;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Decoded text in which every line ends in a line feed, and no row can fill the memory. */
public final class TextReader extends Reader {
    private final FileSource file;
    private final Reader in;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int end;
    private boolean afterReturn;
    private long linesRead;
    private long rowLine = 1;
    private long rowCharacters;

    public TextReader(FileSource file, Reader in) {
        this.file = file;
        this.in = in;
    }

    /** Says that a row starts on this line, which renews the allowance of characters. */
    public void startRow(long line) {
        rowLine = line;
        rowCharacters = 0;
    }

    /** The number of the line that {@link #readLine} last gave. */
    public long lineNumber() {
        return linesRead;
    }

    public @Nullable String readLine() throws IOException {
        startRow(++linesRead);
        if (!fill()) {
            return null;
        }
        StringBuilder line = new StringBuilder();
        do {
            int start = position;
            while (position < end && buffer[position] != '\n') {
                position++;
            }
            line.append(buffer, start, position - start);
            if (position < end) {
                position++;
                break;
            }
        } while (fill());
        return line.toString();
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, end - position);
        System.arraycopy(buffer, position, target, offset, count);
        position += count;
        return count;
    }

    private boolean fill() throws IOException {
        while (position == end) {
            int count = in.read(buffer);
            if (count < 0) {
                return false;
            }
            if (rowCharacters > FileLimits.ROW_CHARACTERS) {
                throw file.fault(
                        rowLine, "the row is longer than the limit of " + FileLimits.ROW_CHARACTERS + " characters.");
            }
            rowCharacters += count;
            position = 0;
            end = 0;
            for (int i = 0; i < count; i++) {
                char c = buffer[i];
                if (c != '\n' || !afterReturn) {
                    buffer[end++] = c == '\r' ? '\n' : c;
                }
                afterReturn = c == '\r';
            }
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
