package io.zeroprint.console.bundle;

import io.zeroprint.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Unpacks a stranger's zip into memory, never to disk, and within limits. */
final class ZipUnpacker {
    static final int FILE_BYTES = 128 << 20;
    static final int TOTAL_BYTES = 512 << 20;
    static final int FILES = 20_000;

    /** What macOS and Windows add when a folder is zipped again. */
    private static final Pattern LITTER = Pattern.compile("__MACOSX/.*|(.*/)?(\\.DS_Store|Thumbs\\.db)");

    private ZipUnpacker() {}

    /** The files by name, less the one folder that they may all have been put in. */
    static Map<String, byte[]> unpack(Path path) {
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(
                    Files.isDirectory(path) ? "this is a folder; name the bundle's zip file" : "there is no such file");
        }
        try (ZipFile zip = new ZipFile(path.toFile())) {
            return withoutFolder(read(zip));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    "it cannot be read as a zip file, and may be cut short (" + e.getMessage() + ")");
        }
    }

    private static Map<String, byte[]> read(ZipFile zip) throws IOException {
        if (zip.size() > FILES) {
            throw new BadInputException("it holds more than the limit of " + FILES + " files");
        }
        Map<String, byte[]> files = new TreeMap<>();
        long total = 0;
        for (ZipEntry entry : Collections.list(zip.entries())) {
            if (entry.isDirectory() || LITTER.matcher(entry.getName()).matches()) {
                continue;
            }
            total += entry.getSize();
            if (entry.getSize() > FILE_BYTES || total > TOTAL_BYTES) {
                throw new BadInputException("it unpacks to more than the limit of " + (FILE_BYTES >> 20)
                        + " MiB for a file and " + (TOTAL_BYTES >> 20) + " MiB in all");
            }
            if (files.put(entry.getName(), content(zip, entry)) != null) {
                throw new BadInputException("it holds two files of one name, so programs may read it differently");
            }
        }
        return files;
    }

    /** The declared size was checked against the limits, so a file may not exceed it. */
    private static byte[] content(ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] content = in.readNBytes((int) entry.getSize());
            if (in.read() >= 0) {
                throw new IOException("a file is larger than the zip says");
            }
            return content;
        }
    }

    private static Map<String, byte[]> withoutFolder(Map<String, byte[]> files) {
        String folder = files.keySet().stream()
                .filter(name -> name.equals(Manifest.NAME) || name.endsWith("/" + Manifest.NAME))
                .min(Comparator.comparingInt(String::length))
                .map(name -> name.substring(0, name.length() - Manifest.NAME.length()))
                .orElse("");
        if (!files.keySet().stream().allMatch(name -> name.startsWith(folder))) {
            return files;
        }
        Map<String, byte[]> inside = new TreeMap<>();
        files.forEach((name, content) -> inside.put(name.substring(folder.length()), content));
        return inside;
    }
}
