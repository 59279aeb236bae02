package io.zeroprint.files;

import static io.zeroprint.files.SampleFiles.file;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zeroprint.core.query.Corpus;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorpusFilesTest {
    @Test
    void humanEvalGivesTheFirstTwentyWordsAsCode() throws IOException {
        String task = "{\"task_id\":\"T/0\",\"entry_point\":\"f\",\"prompt\":\"\\n\\ndef f(x):\\n    %s\"}\n"
                .formatted("word ".repeat(30));
        Corpus corpus = CorpusFiles.read(InputFile.of("tasks", SampleFiles.gzip(task.getBytes(UTF_8))), null);
        assertThat(corpus.instruction()).isEqualTo("Complete the following code: ");
        assertThat(corpus.snippets()).containsExactly("def f(x):\n    " + "word ".repeat(17) + "word");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Type,Question,Best Answer\nA,Who keeps bees?,Ann\nB,\"Why, then?\",So\n",
                "{\"data\":[{\"paragraphs\":[{\"context\":\"c\",\"qas\":[{\"question\":\"Who keeps bees?\"},"
                        + "{\"is_impossible\":true,\"question\":\" Why, then?\"}]}]}]}",
                "{\"p_1\":{\"passage\":\"c\",\"qa_pairs\":[{\"question\":\"Who keeps bees?\"}]},"
                        + "\"p_2\":{\"qa_pairs\":[{\"question\":\"Why, then?\"}]}}",
                "{\"question\":\"Who keeps bees?\"}\n{\"question\":\"Why, then?\"}",
                "{\"b\":{\"qa_pairs\":[{\"question\":\"Why, then?\"},{\"question\":\"Who keeps bees?\"}]}}",
                "\u001B[32mWho\u00A0keeps\u00A0bees?\u001B[0m\nWhy, then?\0\n",
                "[\"Who keeps bees?\", \"Why, then?\"]",
                "Who keeps bees?\nWhy, then?\nWho keeps bees?\n"
            })
    void questionsAreFoundWithoutHelpFromTheName(String text) {
        assertThat(CorpusFiles.read(file("upload", text), null))
                .isEqualTo(new Corpus("upload", "", List.of("Who keeps bees?", "Why, then?")));
    }

    @Test
    void anUnusualColumnHasToBeNamed() {
        InputFile file = file("notes.txt", "id;Body\n1;A cafe\u0301, open late\n2;\n3;Rain again\n");
        assertThatThrownBy(() -> CorpusFiles.read(file, null))
                .hasMessageContainingAll("--column", "Found: \"id\", \"Body\"");
        assertThat(CorpusFiles.read(file, "body"))
                .isEqualTo(new Corpus(
                        "notes.txt", "Continue the following text: ", List.of("A café, open late", "Rain again")));
    }

    @Test
    void aSingleColumnMayHoldBareCommas() {
        assertThat(CorpusFiles.read(file("a.csv", "text\nOne, two; three\n"), null)
                        .snippets())
                .containsExactly("One, two; three");
    }

    @Test
    void codeInPlainTextKeepsItsLines() {
        String code = "def f(x):\n    return x";
        Corpus corpus = CorpusFiles.read(file("a.txt", code + "\n\n" + code + " + 1\n"), null);
        assertThat(corpus).isEqualTo(new Corpus("a.txt", Corpus.CODE_INSTRUCTION, List.of(code, code + " + 1")));
    }

    @Property(tries = 60, seed = "1")
    void paragraphsReadAlikeWrappedOrNot(
            @ForAll @IntRange(min = 30, max = 200) int width,
            @ForAll @IntRange(min = 0, max = 60) int first,
            @ForAll boolean windows) {
        List<String> paragraphs = Corpus.prose().snippets().subList(first, first + 6);
        String text = "A Heading\n\n"
                + String.join(width > 110 ? "\n" : "\n\n", paragraphs)
                        .replaceAll("(?m)(?=.{" + (width + 1) + "})(.{1," + width + "}) ", width > 110 ? "$0" : "$1\n");
        assertThat(CorpusFiles.read(file("a.txt", windows ? text.replace("\n", " \r\n") : text), null)
                        .snippets())
                .isEqualTo(paragraphs);
    }
}
