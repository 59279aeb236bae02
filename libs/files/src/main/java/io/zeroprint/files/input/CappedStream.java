package io.zeroprint.files.input;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Fails as soon as more than a limit has been read, whatever size an archive claims. */
public final class CappedStream extends ProxyInputStream {
    public static final class TooLarge extends IOException {
        private static final long serialVersionUID = 1;
        final long limit;

        TooLarge(long limit) {
            this.limit = limit;
        }
    }

    private final long limit;
    private long count;

    CappedStream(InputStream in, long limit) {
        super(in);
        this.limit = limit;
    }

    @Override
    protected void afterRead(int bytes) throws IOException {
        count += Math.max(bytes, 0);
        if (count > limit) {
            throw new TooLarge(limit);
        }
    }
}
