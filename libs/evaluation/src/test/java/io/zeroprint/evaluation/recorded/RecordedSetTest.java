package io.zeroprint.evaluation.recorded;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zeroprint.core.BadInputException;
import io.zeroprint.evaluation.GeneratedSet;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordedSetTest {
    private final GeneratedSet set = new GeneratedSet();

    @TempDir
    Path folder;

    @Test
    void aMissingColumnOfModels() {
        set.models.set(0, "model,family,kin,release,technique");
        assertRefused("models.csv", "line 1", "lineage");
    }

    @Test
    void aMissingFieldOfAReply() {
        set.responses.set(4, set.responses.get(4).replace("text", "answer"));
        assertRefused("responses.jsonl", "line 5", "\"text\"");
    }

    @Test
    void oneLineageOnly() {
        set.models.subList(4, 9).clear();
        assertRefused("models.csv", "line 4", "only one lineage");
    }

    @Test
    void aModelWithoutReplies() {
        set.models.add("f1,f,,,");
        assertRefused("models.csv", "line 10", "f1 has no replies");
    }

    @Test
    void aBrokenLine() {
        set.responses.set(6, "{\"model\": \"a1\", \"group\": 1, \"vari");
        assertRefused("responses.jsonl", "line 7");
    }

    @Test
    void aLineThatIsNeverClosed() {
        set.responses.set(6, set.responses.get(6).replace("}", ""));
        assertRefused("responses.jsonl", "line 7");
    }

    @Test
    void aModelThatIsNotListedOrListedTwice() {
        set.models.remove(8);
        assertRefused("responses.jsonl", "line 85", "e1 is not in models.csv");
        set.models.add("d1,d,,,");
        assertRefused("models.csv", "line 9", "already on line 8");
    }

    @Test
    void aRepeatedSample() {
        set.responses.add(set.responses.get(1));
        assertRefused("responses.jsonl", "line 97", "already on line 2");
    }

    @Test
    void twoPromptsInOnePlace() {
        set.responses.set(12, set.responses.get(12).replace("ask", "beg"));
        assertRefused("responses.jsonl", "line 13", "another prompt on line 1");
    }

    private void assertRefused(String... says) {
        assertThatThrownBy(() -> RecordedSet.read(set.write(folder)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(says);
    }
}
