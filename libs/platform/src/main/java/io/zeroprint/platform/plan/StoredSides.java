package io.zeroprint.platform.plan;

import io.zeroprint.contracts.Facts;
import io.zeroprint.contracts.RequestRules;
import io.zeroprint.contracts.endpoint.TargetIdentity;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.Plan.Role;
import io.zeroprint.core.BadInputException;
import io.zeroprint.core.verdict.Warning;
import io.zeroprint.platform.store.Library;
import io.zeroprint.platform.store.LibraryEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The library fingerprints that take part in a request: named targets, the panel, and a scan's candidates. */
final class StoredSides {
    /** @param side its id in the plan */
    record Part(String side, Role role, LibraryEntry entry) {}

    private final List<Part> named = new ArrayList<>();
    private final List<LibraryEntry> candidates = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private final boolean scan;

    StoredSides(AuditRequest request, Library library) {
        scan = request.kindOrDefault() == AuditRequest.Kind.SCAN;
        Set<String> endpoints = new HashSet<>();
        request.targets().forEach((field, target) -> {
            if (target.fingerprint() != null) {
                LibraryEntry entry = library.get(field + ".fingerprint", target.fingerprint());
                named.add(new Part(field, roleOf(field), entry));
                taken.add(entry.recording());
            } else {
                endpoints.add(TargetIdentity.of(target));
                endpoints.add(TargetIdentity.of(Facts.instructed(target)));
            }
        });
        refuseSelfComparison();
        Set<String> seated = new HashSet<>(taken);
        int members = 0;
        for (String name : panelNames(request, library)) {
            LibraryEntry entry = library.get("panel", name);
            boolean asked = entry.replySet() != null && endpoints.contains(TargetIdentity.of(entry.target()));
            if (!asked && seated.add(entry.recording())) {
                named.add(new Part("panel[" + members++ + "]", Role.PANEL, entry));
            } else {
                warnings.add(new Warning(
                        "panel_member_left_out", name + " is left out of the panel: it already takes part."));
            }
        }
        if (members == 0 && !warnings.isEmpty()) {
            throw new BadInputException("panel", "holds only the models that are being compared");
        }
        if (scan) {
            library.entries().stream()
                    .filter(entry -> !taken.contains(entry.recording()))
                    .forEach(candidates::add);
        }
    }

    static Role roleOf(String field) {
        return field.equals("source") ? Role.SOURCE : Role.SUSPECT;
    }

    /** The fingerprints whose query set the audit should follow. */
    List<LibraryEntry> leading() {
        if (named.isEmpty()) {
            return candidates;
        }
        String querySet = named.get(0).entry().querySet();
        return named.stream()
                .map(Part::entry)
                .filter(entry -> entry.querySet().equals(querySet))
                .toList();
    }

    /** Every part, given the audit's queries. A named one on another set is refused; a candidate is passed over. */
    List<Part> partsFor(QueryChoice choice) {
        String querySet = choice.querySet().id();
        for (Part part : named) {
            if (!part.entry().querySet().equals(querySet)) {
                throw new BadInputException(
                        part.role() == Role.PANEL ? "panel" : part.side() + ".fingerprint",
                        part.entry().name() + " answered another query set (preset "
                                + part.entry().method().preset() + ", seed "
                                + part.entry().method().seed()
                                + ") than this audit's, and different query sets are never compared");
            }
        }
        List<Part> parts = new ArrayList<>(named);
        candidates.stream()
                .filter(entry -> entry.querySet().equals(querySet))
                .forEach(entry -> parts.add(new Part("library:" + entry.name(), Role.SOURCE, entry)));
        int scanned = parts.size() - named.size();
        if (scan) {
            Set<String> names = candidates.stream().map(LibraryEntry::name).collect(Collectors.toSet());
            choice.known().stream()
                    .filter(entry -> !taken.contains(entry.recording()) && !names.contains(entry.name()))
                    .forEach(entry -> parts.add(new Part("library:" + entry.name(), Role.SOURCE, entry)));
        }
        if (scan && parts.size() == named.size()) {
            throw candidates.isEmpty()
                    ? new BadInputException(
                            "suspect",
                            "the library has no other fingerprint to scan it against; the preset facts scans a reference of public models")
                    : new BadInputException("method", "no other fingerprint in the library answered this query set");
        }
        if (scanned < candidates.size()) {
            warnings.add(new Warning(
                    "not_scanned",
                    (candidates.size() - scanned) + " of the library's fingerprints answered another query set, and"
                            + " were not compared."));
        }
        return parts;
    }

    List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** The same replies on both sides would score 1 whatever the model. */
    private void refuseSelfComparison() {
        for (Part part : named) {
            Part first = named.get(0);
            if (first.role() == Role.SOURCE
                    && part.role() == Role.SUSPECT
                    && part.entry().recording().equals(first.entry().recording())) {
                throw new BadInputException(
                        part.side() + ".fingerprint",
                        "holds the very same replies as the source; to audit a model against itself, give its endpoint");
            }
        }
    }

    private static Set<String> panelNames(AuditRequest request, Library library) {
        Set<String> names = new LinkedHashSet<>();
        for (String name : request.panel() == null ? List.<String>of() : request.panel()) {
            names.addAll(library.findPanel(name).map(Library.Panel::members).orElse(List.of(name)));
        }
        if (names.size() > RequestRules.MAX_PANEL) {
            throw new BadInputException("panel", "may have at most " + RequestRules.MAX_PANEL + " members");
        }
        return names;
    }
}
