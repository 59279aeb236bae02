package io.zeroprint.platform.plan;

import io.zeroprint.contracts.Facts;
import io.zeroprint.contracts.v1.MethodRequest;
import io.zeroprint.contracts.v1.Question;
import io.zeroprint.contracts.v1.Recording;
import io.zeroprint.contracts.v1.ReferenceList;
import io.zeroprint.core.BadInputException;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.query.QuerySet;
import io.zeroprint.core.verdict.Warning;
import io.zeroprint.platform.store.LibraryEntry;
import io.zeroprint.platform.store.Recordings;
import io.zeroprint.platform.store.References;
import java.util.Comparator;
import java.util.List;

/** Chooses the questions of the presets {@code facts} and {@code trap}, and finds their answers and their reference. */
final class FactsChooser {
    private final References references;
    private final Recordings recordings;

    FactsChooser(References references, Recordings recordings) {
        this.references = references;
        this.recordings = recordings;
    }

    /**
     * What the request names comes first, then what its fingerprints answered, then the installed reference.
     *
     * @param followed the fingerprints of this preset whose query set the audit should follow, if any
     */
    QueryChoice choose(MethodRequest asked, Method method, List<LibraryEntry> followed) {
        Facts.check(asked);
        List<Question> own = asked.questions();
        if (own != null) {
            return ownQuestions(
                    method,
                    Facts.querySet(own.stream().map(Question::question).toList()),
                    own.stream().map(Question::answer).toList());
        }
        if (Preset.TRAP.isOf(method)
                && followed.stream()
                        .allMatch(entry -> recordings.get(entry.recording()).answers() == null)) {
            throw new BadInputException(
                    "method.questions", "is required: the preset trap asks a sheet that was made for the source");
        }
        return asked.reference() != null || followed.isEmpty()
                ? installed(method, Facts.reference(asked.reference(), references.names()))
                : follow(method, followed);
    }

    private QueryChoice follow(Method method, List<LibraryEntry> followed) {
        LibraryEntry first = followed.get(0);
        for (LibraryEntry entry : followed) {
            Recording recording = recordings.get(entry.recording());
            if (recording.answers() != null) {
                return ownQuestions(method, recording.querySet(), recording.answers());
            }
        }
        // Two references may ask the same questions: a model's own comes first.
        return references.names().stream()
                .sorted(Comparator.comparing(name -> !first.name().startsWith(name + ":")))
                .flatMap(name -> references.questions(name).stream())
                .filter(questions -> questions.querySet().id().equals(first.querySet()))
                .findFirst()
                .map(questions -> installed(method, questions.name()))
                .orElseThrow(() -> new BadInputException(
                        "method",
                        first.name()
                                + " answered questions that no installed reference has; run 'zeroprint reference install ikp',"
                                + " or give the questions with their answers (--questions, method.questions)"));
    }

    private QueryChoice installed(Method method, String name) {
        References.Questions questions = references
                .questions(name)
                .orElseThrow(() -> new BadInputException("method.reference", name + " has just been removed"));
        List<References.Model> models = references.models(name);
        List<ReferenceList.Member> members = models.stream()
                .map(model -> new ReferenceList.Member(
                        model.entry().name(), model.maker(), model.entry().recording()))
                .toList();
        return new QueryChoice(
                method,
                questions.querySet(),
                new ReferenceList(name, questions.answers(), members),
                models.stream().map(References.Model::entry).toList(),
                models.size() < questions.models() ? List.of(partial(questions, models.size())) : List.of());
    }

    private static Warning partial(References.Questions questions, int installed) {
        return new Warning(
                "partial_reference",
                ("The reference %s has only %s of its %s models installed. A missing one may be an ancestor of both sides,"
                                + " or the suspect's closest relative.")
                        .formatted(questions.name(), installed, questions.models()));
    }

    private static QueryChoice ownQuestions(Method method, QuerySet querySet, List<String> answers) {
        return new QueryChoice(method, querySet, new ReferenceList(null, answers, List.of()), List.of(), List.of());
    }
}
