package io.zeroprint.e2e.guard;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds groups that depend on one another. ArchUnit's slices list every path round a group, and stop at 100. */
final class Cycles {
    private Cycles() {}

    /** Each group as its sorted members, between spaces. */
    static Set<String> among(JavaClasses classes, Function<JavaClass, String> unit) {
        Map<String, Set<String>> uses = new HashMap<>();
        for (JavaClass type : classes) {
            for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
                JavaClass target = dependency.getTargetClass().getBaseComponentType();
                if (classes.contain(target.getName())) {
                    uses.computeIfAbsent(unit.apply(type), key -> new HashSet<>())
                            .add(unit.apply(target));
                }
            }
        }
        Map<String, Set<String>> reaches = new HashMap<>();
        uses.keySet().forEach(start -> reaches.put(start, reachable(start, uses)));
        Set<String> groups = new TreeSet<>();
        reaches.forEach((start, reached) -> {
            Set<String> group = reached.stream()
                    .filter(other -> reaches.getOrDefault(other, Set.of()).contains(start))
                    .collect(Collectors.toCollection(TreeSet::new));
            if (group.size() > 1) {
                groups.add(String.join(" ", group).replace("io.zeroprint.", ""));
            }
        });
        return groups;
    }

    private static Set<String> reachable(String start, Map<String, Set<String>> uses) {
        Set<String> reached = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(uses.get(start));
        while (!open.isEmpty()) {
            String next = open.pop();
            if (reached.add(next)) {
                open.addAll(uses.getOrDefault(next, Set.of()));
            }
        }
        return reached;
    }
}
