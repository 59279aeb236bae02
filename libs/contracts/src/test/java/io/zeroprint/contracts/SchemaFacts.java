package io.zeroprint.contracts;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Schemas as lines of "place keyword value", and which differences between two such lists break a caller. */
final class SchemaFacts {
    private static final Set<String> PROSE = Set.of("$schema", "title", "description");

    private SchemaFacts() {}

    static SortedSet<String> of(Map<String, JsonNode> schemas) {
        SortedSet<String> facts = new TreeSet<>();
        schemas.forEach((name, schema) -> collect(name, schema, facts));
        return facts;
    }

    /** Released facts that no longer hold, and new restrictions on released places. Limits may widen. */
    static List<String> breaks(Set<String> released, Set<String> current) {
        Stream<String> lost = released.stream()
                .filter(fact -> !current.contains(fact) && current.stream().noneMatch(now -> widens(fact, now)))
                .map(fact -> "no longer holds: " + fact);
        Stream<String> added = current.stream()
                .filter(fact -> !released.contains(fact) && released.contains(part(fact, 0) + " exists true"))
                .filter(fact -> !part(fact, 1).equals("enum")
                        || released.stream().noneMatch(old -> old.startsWith(part(fact, 0) + " enum ")))
                .filter(fact -> released.stream().noneMatch(old -> widens(old, fact)))
                .map(fact -> "newly restricted: " + fact);
        return Stream.concat(lost, added).toList();
    }

    private static boolean widens(String old, String now) {
        String keyword = part(old, 1);
        if (!keyword.matches("(min|max).*") || !now.startsWith(part(old, 0) + " " + keyword + " ")) {
            return false;
        }
        double growth = Double.parseDouble(part(now, 2)) - Double.parseDouble(part(old, 2));
        return keyword.startsWith("max") ? growth > 0 : growth < 0;
    }

    private static String part(String fact, int index) {
        return fact.split(" ", 3)[index];
    }

    private static void collect(String place, JsonNode schema, Set<String> facts) {
        facts.add(place + " exists true");
        schema.properties().forEach(keyword -> {
            JsonNode value = keyword.getValue();
            switch (keyword.getKey()) {
                case "properties", "definitions" ->
                    value.properties().forEach(child -> collect(place + "." + child.getKey(), child.getValue(), facts));
                case "items" -> collect(place + "[]", value, facts);
                case "required", "enum" ->
                    value.forEach(item -> facts.add(place + " " + keyword.getKey() + " " + item));
                default -> {
                    if (!PROSE.contains(keyword.getKey())) {
                        facts.add(place + " " + keyword.getKey() + " " + value);
                    }
                }
            }
        });
    }
}
