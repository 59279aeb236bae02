package io.zeroprint.cli.library;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.zeroprint.cli.TestCommandLine;
import io.zeroprint.cli.exit.ExitStatus;
import io.zeroprint.contracts.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SheetCommandsTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void queriesComeFromTheUsersCorpusAndVectors() throws IOException {
        String corpus = Files.writeString(folder.resolve("c.csv"), "n;Body\n1;The Cat sleeps\n")
                .toString();
        String vectors = Files.writeString(folder.resolve("v.txt"), "cat 1 0\ndog 1 0.1\ncar 0 1\n")
                .toString();

        int status = run(
                "queries",
                "--json",
                "--corpus",
                corpus,
                "--column",
                "body",
                "--vectors",
                vectors,
                "--base-queries=1",
                "--perturbations=1",
                "--replaced-words=1",
                "--neighbours=1");

        assertThat(status).isZero();
        assertThat(Json.read(out.toString(), JsonNode.class).findValuesAsText("text"))
                .containsExactly(
                        "Continue the following text: The Cat sleeps", "Continue the following text: The Dog sleeps");
    }

    @Test
    void aSheetIsNeverOverwrittenAndImportsWithoutItsOptions() throws IOException {
        Path sheet = folder.resolve("sheet.jsonl");
        assertThat(run("queries", "--seed=5", "--repeats=2", "--export", sheet.toString()))
                .isZero();
        Files.writeString(sheet, Files.readString(sheet).replaceFirst("\"reply\":\"\"", "\"reply\":\"pass\""));

        assertThat(run("queries", "--export", sheet.toString())).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(run("library", "import-sheet", sheet.toString(), "--name=chat", "--dry-run"))
                .isZero();
        assertThat(out.toString()).contains("Matched 1 of 20 replies.", "Missing 19 (not filled in)");
        assertThat(run("library", "import-sheet", sheet.toString(), "--name=chat", "--seed=6"))
                .isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(err.toString()).contains("may hold replies", "other queries or settings");
    }

    @Test
    void privateQuestionsGoOutWithoutTheirAnswersAndComeBack() throws IOException {
        String quiz = Files.writeString(folder.resolve("q.csv"), "question,answer\nWhen?,1923\nWho?,Zoë\n")
                .toString();
        Path sheet = folder.resolve("sheet.jsonl");

        assertThat(run("queries", "--questions", quiz, "--export", sheet.toString()))
                .isZero();
        assertThat(Files.readString(sheet))
                .contains("When?", "say 'I don't know'")
                .doesNotContain("1923\"", "Zoë");
        Files.writeString(sheet, Files.readString(sheet).replace("\"reply\":\"\"", "\"reply\":\"1900\""));
        assertThat(run("library", "import-sheet", sheet.toString(), "--name=chat", "--dry-run", "--questions", quiz))
                .isZero();
        assertThat(out.toString()).contains("Matched 2 of 2 replies.");
        assertThat(run("queries", "--questions", quiz, "--preset=wide")).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(err.toString()).contains("is only for --preset facts");
    }

    private int run(String... args) {
        return TestCommandLine.of(new PrintWriter(out), new PrintWriter(err)).execute(args);
    }
}
