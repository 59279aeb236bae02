package io.zeroprint.core.scorers.answers;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.query.QuerySet;
import io.zeroprint.core.reference.Reference;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A {@link Reference} with its members' replies read as answers. Immutable. */
public final class KnownModels {
    /** Reading takes far longer than judging. */
    private static final Map<Reference, KnownModels> READ = Collections.synchronizedMap(new WeakHashMap<>());

    private final List<String> questions;
    private final List<AnswerReader> readers;
    private final List<AnswerSheet> members;

    private KnownModels(List<String> questions, List<AnswerReader> readers, List<AnswerSheet> members) {
        this.questions = questions;
        this.readers = readers;
        this.members = members;
    }

    public static KnownModels of(QuerySet querySet, Reference reference) {
        List<String> questions =
                querySet.queries().stream().map(query -> query.text()).toList();
        KnownModels kept = READ.get(reference);
        if (kept == null || !kept.questions.equals(questions)) {
            kept = read(questions, reference);
            READ.put(reference, kept);
        }
        return kept;
    }

    static KnownModels read(List<String> questions, Reference reference) {
        if (questions.size() != reference.answers().size()) {
            throw new IllegalArgumentException(
                    reference.answers().size() + " right answers for " + questions.size() + " questions");
        }
        List<AnswerReader> readers = IntStream.range(0, questions.size())
                .mapToObj(i -> reader(questions.get(i), reference.answers().get(i)))
                .toList();
        List<AnswerSheet> members = reference.members().parallelStream()
                .map(member -> AnswerSheet.read(member.name(), member.maker(), readers, member.replies()))
                .toList();
        return new KnownModels(questions, readers, members);
    }

    /** In the reference's order. */
    public List<AnswerSheet> members() {
        return members;
    }

    /** Reads a target's first reply to each question. */
    public AnswerSheet sheetOf(Fingerprint target) {
        return target.derived(AnswerSheet.class, readers, () -> {
            List<String> replies = target.probes().stream()
                    .map(probe ->
                            probe.replies().isEmpty() ? "" : probe.replies().get(0))
                    .toList();
            return AnswerSheet.read(target.name(), null, readers, replies);
        });
    }

    /** From {@link AnswerSheet#bytes}. */
    AnswerSheet sheetOf(String name, ByteBuffer bytes) {
        return AnswerSheet.fromBytes(name, readers, bytes);
    }

    /** With a panel's members too, whose makers are not known. */
    public KnownModels with(List<Fingerprint> panel) {
        Stream<AnswerSheet> added = panel.stream()
                .filter(member -> members.stream().noneMatch(known -> known.name.equals(member.name())))
                .map(this::sheetOf);
        return new KnownModels(
                questions, readers, Stream.concat(members.stream(), added).toList());
    }

    public KnownModels without(Predicate<String> names) {
        List<AnswerSheet> kept = new ArrayList<>(members);
        kept.removeIf(member -> names.test(member.name));
        return new KnownModels(questions, readers, List.copyOf(kept));
    }

    /** The same models on some of the questions, given by their index. */
    public KnownModels only(int[] chosen) {
        return new KnownModels(
                Arrays.stream(chosen).mapToObj(questions::get).toList(),
                Arrays.stream(chosen).mapToObj(readers::get).toList(),
                members.stream().map(member -> member.only(chosen)).toList());
    }

    int questions() {
        return questions.size();
    }

    boolean asksForNumber(int question) {
        return readers.get(question) instanceof NumberReader;
    }

    /** The right answer tells whether to look for a number or for a name. */
    static AnswerReader reader(String question, String rightAnswer) {
        String key = AnswerReader.plain(rightAnswer).strip();
        return NumberReader.suits(key)
                ? new NumberReader(AnswerReader.plain(question), key)
                : new NameReader(AnswerReader.plain(question), key);
    }
}
