package io.zeroprint.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.zeroprint.console.bundle.BundleReader;
import io.zeroprint.contracts.v1.Outcome;
import io.zeroprint.contracts.v1.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Today's {@code serve} on the Redis folder that release 1.0.0 left in mid-audit; see {@link ReleaseFixtures}. */
class UpgradeIT {
    private static final Path V1 = Path.of("src/test/resources/formats/v1").toAbsolutePath();
    private static final Pattern EPOCH_MILLIS = Pattern.compile("(?<![\\w.])\\d{13}(?!\\w)");

    private static MockLlm llm;
    private static Stack stack;

    @BeforeAll
    static void upgrade() throws IOException {
        Command command = Command.fresh();
        Path redis = Files.createDirectories(command.home().resolve("redis"));
        try (InputStream stored = new GZIPInputStream(Files.newInputStream(V1.resolve("appendonly.aof.gz")))) {
            String commands = stoppedJustNow(new String(stored.readAllBytes(), ISO_8859_1));
            Files.writeString(redis.resolve("appendonly.aof"), commands, ISO_8859_1);
        }
        llm = ReleaseFixtures.endpoint();
        stack = Stack.start(command);
    }

    /** Moves Redis's clock readings and the running audit's deadline, which would have passed. No length changes. */
    private static String stoppedJustNow(String commands) throws IOException {
        Instant stop =
                Instant.parse(Files.readString(V1.resolve("stopped-at.txt")).strip());
        Duration since = Duration.between(stop, Instant.now()).truncatedTo(ChronoUnit.SECONDS);
        String deadline = Pattern.compile("\"auditId\":\"half\".*?\"deadline\":\"([^\"]+)\"")
                .matcher(commands)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return EPOCH_MILLIS
                .matcher(commands.replace(
                        deadline, Instant.parse(deadline).plus(since).toString()))
                .replaceAll(time -> Long.toString(Long.parseLong(time.group()) + since.toMillis()));
    }

    @AfterAll
    static void stop() {
        llm.close();
        stack.close();
    }

    @Test
    void theHalfFinishedAuditEndsAndPaysOnlyForWhatItLacked() {
        Verdict verdict = stack.verdict("half");

        assertThat(verdict.outcome()).isEqualTo(Outcome.FLAGGED);
        assertThat(verdict.suspect().repliesUsed()).isEqualTo(30);
        assertThat(verdict.suspect().queriesSent()).isEqualTo(30);
        assertThat(llm.count("oak-small")).isEqualTo(30 - ReleaseFixtures.ANSWERED_BEFORE_THE_STOP);
    }

    @Test
    void aNewAuditUsesTheOldLibraryPanelAndReplies() {
        assertThat(againstOak("oak-large").outcome()).isEqualTo(Outcome.FLAGGED);
        assertThat(againstOak("willow").outcome()).isEqualTo(Outcome.NOT_FLAGGED);
        Verdict askedBefore = againstOak("oak-tuned");

        assertThat(askedBefore.outcome()).isEqualTo(Outcome.FLAGGED);
        assertThat(askedBefore.calibration().panel()).extracting("name").isEqualTo(ReleaseFixtures.PANEL);
        assertThat(llm.requests())
                .extracting(MockLlm.Request::model)
                .doesNotContain("oak", "oak-tuned")
                .doesNotContainAnyElementsOf(ReleaseFixtures.PANEL);
    }

    private static Verdict againstOak(String suspect) {
        return stack.audit(Map.of(
                "source",
                Map.of("fingerprint", "oak"),
                "suspect",
                llm.target(suspect),
                "method",
                Map.of("repeats", 3),
                "panel",
                List.of("trees")));
    }

    @Test
    void theOldCorpusAndAnExportedFingerprintServeNewAudits() {
        Verdict verdict = stack.audit(Map.of(
                "source",
                llm.target("ash"),
                "suspect",
                llm.target("ash-small"),
                "method",
                Map.of("repeats", 2, "corpus", "tales")));
        stack.run("library", "import", V1.resolve("fingerprint.json"), "--name", "imported")
                .expect(0);
        Verdict imported = stack.audit(Map.of(
                "source",
                Map.of("fingerprint", "imported"),
                "suspect",
                Map.of("fingerprint", "mine"),
                "method",
                Map.of("repeats", 2)));

        assertThat(verdict.similarity()).isNotNull();
        assertThat(imported.similarity()).isNotNull();
    }

    @Test
    void finishedAuditsKeepTheirVerdictsAndHaveReports() {
        Map.of("with-panel", "panel-bundle.zip", "scanned", "scan-bundle.zip").forEach((id, bundle) -> {
            assertThat(stack.verdict(id))
                    .isEqualTo(BundleReader.read(V1.resolve(bundle)).verdict());
            assertThat(new Caller(stack.url().toString(), Map.of())
                            .get("/v1/audits/" + id + "/report")
                            .body())
                    .contains("oak-tuned", "larch");
        });
    }

    /** This library is the only one whose contents a test knows. */
    @Test
    void addingWithAnotherPresetThanTheLibrarysWarnsBeforeItSpends() {
        List<String> add = List.of("library", "add", "odd", "--url", llm.url(), "--model", "odd", "--repeats", "1");

        Run odd = stack.run(add, "--seed", 2).expect(0);

        assertThat(odd.err())
                .containsSubsequence(
                        "Warning: this asks the queries of the preset paper with seed 2",
                        "Try: zeroprint " + String.join(" ", add) + " --preset paper --seed 1\n",
                        "Started");
        assertThat(odd.out()).contains("It answered the preset paper with seed 2");
        assertThat(stack.run(add).expect(2).err())
                .contains("zeroprint: NAME: the library already has odd", "Try: zeroprint library add odd-2 --url")
                .doesNotContain("Warning");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bundle.zip", "panel-bundle.zip", "scan-bundle.zip"})
    void aReleasedBundleVerifies(String bundle) {
        JsonNode result =
                stack.run("verify", "--json", V1.resolve(bundle)).expect(0).json();

        assertThat(result.path("verified").asBoolean()).as("%s", result).isTrue();
    }
}
