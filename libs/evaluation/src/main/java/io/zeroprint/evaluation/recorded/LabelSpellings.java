package io.zeroprint.evaluation.recorded;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives labels that differ only in letter case, spaces, dashes or invisible characters their first spelling. */
final class LabelSpellings {
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern GAP = Pattern.compile("[\\s\\p{Z}\\p{Pd}_\u2212]+");

    /** A gap between two digits counts: qwen2-7b is not qwen-27b. */
    private static final Pattern IDLE_GAP = Pattern.compile("(?<!\\d) | (?!\\d)");

    private final Map<String, String> first = new HashMap<>();

    String of(String label) {
        String plain = Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        String spaced = GAP.matcher(INVISIBLE.matcher(plain).replaceAll("")).replaceAll(" ");
        return first.computeIfAbsent(IDLE_GAP.matcher(spaced).replaceAll(""), key -> label);
    }
}
