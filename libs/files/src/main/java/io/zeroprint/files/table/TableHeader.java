package io.zeroprint.files.table;

import io.zeroprint.files.input.FileSource;
import io.zeroprint.files.text.TextCleanup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A table's column names. */
public final class TableHeader {
    /**
     * How a reader tells its header from the titles above it.
     *
     * @param description completes "no row names ..."
     */
    public record Wanted(Predicate<TableHeader> test, String description) {
        public static Wanted all(List<String> columns) {
            return new Wanted(
                    header -> columns.stream().allMatch(header::has),
                    (columns.size() == 1 ? "the column " : "the columns ") + String.join(", ", columns));
        }

        String notFound(TableHeader likeliest) {
            return "no header names " + description + ". Found: " + likeliest + ".";
        }
    }

    private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final List<String> names;
    private final Map<String, List<Integer>> byKey = new HashMap<>();
    private final Map<String, List<Integer>> asked = new HashMap<>();
    private int width;

    TableHeader(List<String> names) {
        this.names = names;
        for (int i = 0; i < names.size(); i++) {
            if (!TextCleanup.trim(names.get(i)).isEmpty()) {
                byKey.computeIfAbsent(key(names.get(i)), key -> new ArrayList<>())
                        .add(i);
                width = i + 1;
            }
        }
    }

    List<String> names() {
        return names;
    }

    /** The number of columns up to the last one with a name. */
    int width() {
        return width;
    }

    public boolean has(String column) {
        return !placesOf(column).isEmpty();
    }

    List<Integer> placesOf(String column) {
        return asked.computeIfAbsent(column, name -> byKey.getOrDefault(key(name), List.of()));
    }

    private static String key(String name) {
        return IGNORED.matcher(TextCleanup.composed(name)).replaceAll("").toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return names.stream().limit(Math.min(width, 12)).map(FileSource::quote).collect(Collectors.joining(", "));
    }
}
