package io.zeroprint.core.answers;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Compares targets against the known models. Nobody says who made a target: its relatives are found by their answers,
 * and their makers' models are left out, as is a known model of the target's own name. Thread-safe.
 */
public final class AnswerScorer {
    private static final int STRANGERS_KEPT = 64;

    private final List<AnswerSheet> members;
    private final int questions;
    private final int[] families;
    private final Map<AnswerSheet, Kinship> kinships = new ConcurrentHashMap<>();
    private final Map<BitSet, Strangers> strangers = Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true) {
        private static final long serialVersionUID = 1L;

        @Override
        protected boolean removeEldestEntry(Map.Entry<BitSet, Strangers> eldest) {
            return size() > STRANGERS_KEPT;
        }
    });

    public AnswerScorer(KnownModels known) {
        questions = known.questions();
        members = known.members().stream()
                .filter(member -> member.replies() * 2 >= questions)
                .toList();
        families = Families.of(members);
    }

    /** Swapping the two changes neither the similarity nor the p-value. */
    public AnswerComparison compare(AnswerSheet source, AnswerSheet suspect) {
        BitSet related = kinship(source).families(suspect.name);
        related.or(kinship(suspect).families(source.name));
        BitSet leftOut = named(source);
        leftOut.or(named(suspect));
        for (int member = 0; member < families.length; member++) {
            if (related.get(families[member])) {
                leftOut.set(member);
            }
        }
        return new AnswerComparison(source, suspect, strangers(leftOut));
    }

    /** The known models that are most like {@code target}, closest first. A quick order: compare them to be sure. */
    public List<AnswerSheet> neighbours(AnswerSheet target) {
        return kinship(target).ranked().stream().map(Kinship.Neighbour::sheet).toList();
    }

    private Kinship kinship(AnswerSheet target) {
        return kinships.computeIfAbsent(target, key -> new Kinship(target, strangers(named(target))));
    }

    private BitSet named(AnswerSheet target) {
        BitSet named = new BitSet();
        for (int member = 0; member < members.size(); member++) {
            named.set(member, members.get(member).name.equals(target.name));
        }
        return named;
    }

    private Strangers strangers(BitSet leftOut) {
        Strangers kept = strangers.get(leftOut);
        if (kept == null) {
            kept = new Strangers(members, families, leftOut, questions);
            strangers.put(leftOut, kept);
        }
        return kept;
    }
}
