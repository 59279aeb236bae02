package io.zeroprint.core.reference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a set of questions is judged against. Its lists follow the order of the query set.
 *
 * @param answers the right answer to each question
 * @param members known models; none when a panel takes their place
 */
public record Reference(String name, List<String> answers, List<Member> members) {
    public Reference {
        answers = List.copyOf(answers);
        members = List.copyOf(members);
        for (Member member : members) {
            if (member.replies().size() != answers.size()) {
                throw new IllegalArgumentException(member.name() + " has "
                        + member.replies().size() + " replies to " + answers.size() + " questions");
            }
        }
    }

    /**
     * A known model.
     *
     * @param maker who trained its base model, where that is known
     * @param replies its reply to each question; empty where it gave none
     */
    public record Member(String name, @Nullable String maker, List<String> replies) {
        public Member {
            replies = List.copyOf(replies);
        }
    }
}
