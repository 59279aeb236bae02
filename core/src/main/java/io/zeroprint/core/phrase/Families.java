package io.zeroprint.core.phrase;

import io.zeroprint.core.fingerprint.Fingerprint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the members of a panel that are related to one another. Such members hide each other's phrases, so that every
 * model looks far from them and the threshold sinks. Joining two strangers by mistake only costs sensitivity.
 */
final class Families {
    /** On all phrases. Fewer than 1 in 100 unrelated pairs of coding models pass this. */
    private static final double NEARLY_THE_SAME = 0.85;

    /** On the phrases that at most half of the panel has, with the same margin. */
    private static final double ALIKE_IN_THE_UNUSUAL = 0.4;

    private Families() {}

    static List<List<Fingerprint>> of(List<Fingerprint> members, Units units) {
        // Habits count here: members that share them hide phrases from each other just the same.
        List<List<Bag>> all = members.stream().map(units::withHabits).toList();
        List<List<Bag>> unusual = unusual(all, units);
        int[] family = IntStream.range(0, members.size()).toArray();
        for (int i = 0; i < family.length; i++) {
            for (int j = 0; j < i; j++) {
                Fingerprint a = members.get(i);
                Fingerprint b = members.get(j);
                if (likeness(a, b, all.get(i), all.get(j), units) > NEARLY_THE_SAME
                        || (members.size() > 2
                                && likeness(a, b, unusual.get(i), unusual.get(j), units) > ALIKE_IN_THE_UNUSUAL)) {
                    int joined = family[i];
                    int kept = family[j];
                    Arrays.setAll(family, k -> family[k] == joined ? kept : family[k]);
                }
            }
        }
        Map<Integer, List<Fingerprint>> families = new LinkedHashMap<>();
        for (int i = 0; i < family.length; i++) {
            families.computeIfAbsent(family[i], key -> new ArrayList<>()).add(members.get(i));
        }
        return List.copyOf(families.values());
    }

    private static List<List<Bag>> unusual(List<List<Bag>> all, Units units) {
        int most = Math.max(2, all.size() / 2);
        List<Bag> holders = units.map(unit ->
                Bag.sum(all.stream().map(bags -> bags.get(unit).distinct()).toList()));
        return all.stream()
                .map(bags -> units.map(unit -> bags.get(unit).where(holders.get(unit), count -> count <= most)))
                .toList();
    }

    /** The mean cosine over the units where either has a phrase. */
    private static double likeness(Fingerprint a, Fingerprint b, List<Bag> own, List<Bag> theirs, Units units) {
        BitSet answeredA = a.answered();
        BitSet answeredB = b.answered();
        double sum = 0;
        double weight = 0;
        for (int unit = 0; unit < units.size(); unit++) {
            if (units.comparable(unit, answeredA, answeredB)
                    && own.get(unit).size() + theirs.get(unit).size() > 0) {
                sum += units.weight(unit) * own.get(unit).cosine(theirs.get(unit));
                weight += units.weight(unit);
            }
        }
        return weight == 0 ? 0 : sum / weight;
    }
}
