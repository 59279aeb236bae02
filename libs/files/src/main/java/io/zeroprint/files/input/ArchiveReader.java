package io.zeroprint.files.input;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Sees through gzip and zip, by a file's first bytes and never by its name. */
public final class ArchiveReader {
    private static final String GZIP = "1f8b";
    private static final String ZIP = "504b0304";
    private static final String OLD_OFFICE = "d0cf11e0";
    private static final int BUFFER = 1 << 16;

    /** What archivers and publishers put beside the one file that matters. */
    private static final Pattern CLUTTER = Pattern.compile("(?i)(^|/)(__MACOSX/|\\.[^/]+$|readme|licen[cs]e)");

    private ArchiveReader() {}

    /** The file's content, unpacked. Reading past {@code limit} bytes fails. */
    public static InputStream open(FileSource file, long limit) throws IOException {
        String magic = magic(file);
        if (magic.equals(OLD_OFFICE)) {
            throw file.fault("this is an old or password-protected Office file; save it as .xlsx or as CSV UTF-8.");
        }
        SeekableByteChannel channel = file.open();
        try {
            if (channel.size() > limit) {
                throw new CappedStream.TooLarge(limit);
            }
            InputStream in = magic.equals(ZIP) ? onlyEntry(file, channel, limit) : Channels.newInputStream(channel);
            InputStream plain = magic.startsWith(GZIP) ? new GZIPInputStream(in, BUFFER) : in;
            return new BufferedInputStream(new CappedStream(plain, limit), BUFFER);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    /** Whether this is an .xlsx file. One that unpacks to more than the limit is refused. */
    public static boolean isWorkbook(FileSource file) throws IOException {
        if (!magic(file).equals(ZIP)) {
            return false;
        }
        try (SeekableByteChannel channel = file.open();
                ZipFile zip = zip(channel)) {
            if (zip.getEntry("xl/workbook.xml") == null) {
                return false;
            }
            long size = 0;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = new CappedStream(zip.getInputStream(entry), FileLimits.WORKBOOK_BYTES)) {
                    size += in.transferTo(OutputStream.nullOutputStream());
                }
                if (size > FileLimits.WORKBOOK_BYTES) {
                    throw new CappedStream.TooLarge(FileLimits.WORKBOOK_BYTES);
                }
            }
            return true;
        }
    }

    private static InputStream onlyEntry(FileSource file, SeekableByteChannel channel, long limit) throws IOException {
        ZipFile zip = zip(channel);
        if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
            throw file.fault("this kind of office document cannot be read here; save it as text or CSV.");
        }
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory()
                        && !CLUTTER.matcher(entry.getName()).find())
                .toList();
        if (entries.size() != 1) {
            throw file.fault("the archive holds %d files %s; unpack the one that you want."
                    .formatted(
                            entries.size(),
                            entries.stream()
                                    .limit(8)
                                    .map(ZipArchiveEntry::getName)
                                    .toList()));
        }
        ZipArchiveEntry entry = entries.get(0);
        if (entry.getSize() > limit) {
            throw new CappedStream.TooLarge(limit);
        }
        CRC32 checksum = new CRC32();
        return new FilterInputStream(new CheckedInputStream(zip.getInputStream(entry), checksum)) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                if (count < 0 && checksum.getValue() != entry.getCrc()) {
                    throw new IOException("wrong checksum");
                }
                return count;
            }

            @Override
            public void close() throws IOException {
                try (zip) {
                    super.close();
                }
            }
        };
    }

    private static ZipFile zip(SeekableByteChannel channel) throws IOException {
        return ZipFile.builder().setSeekableByteChannel(channel).get();
    }

    private static String magic(FileSource file) throws IOException {
        try (InputStream in = Channels.newInputStream(file.open())) {
            return HexFormat.of().formatHex(in.readNBytes(4));
        }
    }
}
