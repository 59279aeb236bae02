package io.zeroprint.evaluation;

import io.zeroprint.core.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The part of a recording to use. What is null or empty is used whole.
 *
 * @param groups names of groups, or ranges of numbers such as 0-31
 * @param containing text that a group's base query must have, such as the instruction of one corpus
 * @param baseQueries n: the first of those groups
 * @param perturbations m: the variants up to this one
 * @param repeats t: the first samples
 */
public record Ablation(
        List<String> groups,
        @Nullable String containing,
        @Nullable Integer baseQueries,
        @Nullable Integer perturbations,
        @Nullable Integer repeats) {

    public static final Ablation NONE = new Ablation(List.of(), null, null, null, null);

    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");

    /** @param baseQueryOf the recorded groups in order, each with its first prompt */
    List<String> groupsAmong(Map<String, String> baseQueryOf) {
        Set<String> recorded = baseQueryOf.keySet();
        for (String wanted : groups) {
            if (recorded.stream().noneMatch(group -> matches(wanted, group))) {
                throw new BadInputException("--groups", "the set has no group " + wanted);
            }
        }
        List<String> chosen = recorded.stream()
                .filter(group -> groups.isEmpty() || groups.stream().anyMatch(wanted -> matches(wanted, group)))
                .filter(group -> containing == null
                        || baseQueryOf.getOrDefault(group, "").contains(containing))
                .toList();
        if (chosen.isEmpty()) {
            throw new BadInputException("--containing", "no base query contains " + containing);
        }
        return chosen.subList(0, within("--base-queries", baseQueries, 1, chosen.size()));
    }

    int perturbationsOf(int recorded) {
        return within("--perturbations", perturbations, 0, recorded);
    }

    int repeatsOf(int recorded) {
        return within("--repeats", repeats, 1, recorded);
    }

    private static int within(String option, @Nullable Integer wanted, int least, int recorded) {
        if (wanted != null && (wanted < least || wanted > recorded)) {
            throw new BadInputException(option, "must be from " + least + " to the " + recorded + " recorded");
        }
        return wanted == null ? recorded : wanted;
    }

    private static boolean matches(String wanted, String group) {
        Matcher range = RANGE.matcher(wanted);
        if (!range.matches() || !group.matches("\\d{1,9}")) {
            return wanted.equals(group);
        }
        int number = Integer.parseInt(group);
        return number >= Integer.parseInt(range.group(1)) && number <= Integer.parseInt(range.group(2));
    }
}
