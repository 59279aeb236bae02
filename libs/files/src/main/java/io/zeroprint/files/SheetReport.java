package io.zeroprint.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What an import matched, and what it lacks.
 *
 * @param wanted the rows of the exported sheet
 * @param matched how many of them have a usable reply
 * @param missing the others, in the sheet's order
 * @param notes what else the user should know
 */
public record SheetReport(int wanted, int matched, List<Missing> missing, List<String> notes) {
    private static final int IDS_SHOWN = 5;

    /** A row without a usable reply. */
    public record Missing(String id, String reason) {}

    /** The report for a person, with the missing rows summed up by reason. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("Matched " + matched + " of " + wanted + " replies.");
        Map<String, List<String>> ids = missing.stream()
                .collect(Collectors.groupingBy(
                        Missing::reason, TreeMap::new, Collectors.mapping(Missing::id, Collectors.toList())));
        ids.forEach((reason, all) -> lines.add("Missing " + all.size() + " (" + reason + "): "
                + all.stream().limit(IDS_SHOWN).collect(Collectors.joining(", "))
                + (all.size() > IDS_SHOWN ? " and " + (all.size() - IDS_SHOWN) + " more" : "")));
        lines.addAll(notes);
        return lines;
    }
}
