package io.zeroprint.platform.plan;

import io.zeroprint.contracts.RequestRules;
import io.zeroprint.contracts.WatchRounds;
import io.zeroprint.contracts.v1.MethodRequest;
import io.zeroprint.core.BadInputException;
import io.zeroprint.core.query.Corpus;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.query.Query;
import io.zeroprint.core.query.QueryPlanner;
import io.zeroprint.core.query.QuerySet;
import io.zeroprint.core.query.WordNeighbours;
import io.zeroprint.platform.store.Corpora;
import io.zeroprint.platform.store.LibraryEntry;
import io.zeroprint.platform.store.Recordings;
import io.zeroprint.platform.store.References;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Chooses the method and the query set of a request. */
final class QueryChooser {
    private static final Query CHECK = new Query(0, 0, "Answer in one word: what colour is snow?");

    private final Recordings recordings;
    private final Corpora corpora;
    private final FactsChooser facts;

    QueryChooser(Recordings recordings, Corpora corpora, References references) {
        this.facts = new FactsChooser(references, recordings);
        this.recordings = recordings;
        this.corpora = corpora;
    }

    /** Follows the query set that most of {@code stored} answered, unless the request asks for another. */
    QueryChoice choose(MethodRequest asked, List<LibraryEntry> stored, ToIntFunction<List<LibraryEntry>> weight) {
        List<LibraryEntry> followed = commonest(
                stored.stream()
                        .filter(entry -> sameQueries(asked, entry.method()))
                        .toList(),
                weight);
        Optional<LibraryEntry> model = followed.stream().findFirst();
        Method resolved = model.map(entry -> asked.applyTo(entry.method())).orElseGet(asked::resolve);
        if (Preset.asksQuestions(resolved.preset())) {
            return facts.choose(asked, resolved, followed);
        }
        if (model.isPresent() && asked.corpus() == null) {
            return new QueryChoice(
                    resolved,
                    asked.queries() == null
                            ? recordings.get(model.get().recording()).querySet()
                            : new QuerySet(asked.queries()));
        }
        Method method = asked.resolve();
        return new QueryChoice(method, querySet(asked, method));
    }

    /** One query, with the request's own sampling, so that the test is of what an audit would send. A watch brings its own. */
    static QueryChoice check(MethodRequest asked) {
        if (WatchRounds.PRESET.equals(asked.preset()) && asked.queries() != null) {
            return new QueryChoice(WatchRounds.method(asked), new QuerySet(asked.queries()));
        }
        Method m = asked.resolve();
        return new QueryChoice(
                new Method(
                        m.preset(), 1, 0, 1, 0, m.replacedWords(), m.neighbours(), m.alpha(), m.seed(), m.sampling()),
                new QuerySet(List.of(CHECK)));
    }

    private QuerySet querySet(MethodRequest asked, Method method) {
        if (asked.queries() != null) {
            return new QuerySet(asked.queries());
        }
        int prompts = method.baseQueries() * (method.perturbations() + 1);
        if (prompts > RequestRules.MAX_QUERIES) {
            throw new BadInputException(
                    "method.baseQueries",
                    "the plan has " + prompts + " different queries; the limit is " + RequestRules.MAX_QUERIES);
        }
        String name = asked.corpus();
        if (name == null) {
            return QueryPlanner.plan(method);
        }
        Corpora.Entry corpus = corpora.find(name)
                .orElseThrow(() -> new BadInputException("method.corpus", "no corpus has been uploaded as " + name));
        return QueryPlanner.plan(
                method, List.of(new Corpus(name, corpus.instruction(), corpus.snippets())), WordNeighbours.builtIn());
    }

    private static boolean sameQueries(MethodRequest asked, Method stored) {
        Method merged = asked.applyTo(stored);
        if (Preset.asksQuestions(stored.preset())) {
            return merged.preset().equals(stored.preset()); // all else is fixed, and a change is refused by name
        }
        return merged.preset().equals(stored.preset())
                && merged.baseQueries() == stored.baseQueries()
                && merged.perturbations() == stored.perturbations()
                && merged.replacedWords() == stored.replacedWords()
                && merged.neighbours() == stored.neighbours()
                && merged.seed() == stored.seed();
    }

    /** The largest group that shares a query set; the earliest group wins a tie. */
    private static List<LibraryEntry> commonest(List<LibraryEntry> entries, ToIntFunction<List<LibraryEntry>> weight) {
        Map<String, List<LibraryEntry>> groups = entries.stream()
                .collect(Collectors.groupingBy(LibraryEntry::querySet, LinkedHashMap::new, Collectors.toList()));
        return groups.values().stream().max(Comparator.comparingInt(weight)).orElse(List.of());
    }
}
