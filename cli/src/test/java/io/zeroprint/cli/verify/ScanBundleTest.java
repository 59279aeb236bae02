package io.zeroprint.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.zeroprint.console.bundle.Bundle;
import io.zeroprint.console.bundle.BundleReader;
import io.zeroprint.console.bundle.BundleWriter;
import io.zeroprint.console.bundle.RepliesCsv;
import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Recording;
import io.zeroprint.contracts.v1.Target;
import io.zeroprint.contracts.v1.Verdict;
import io.zeroprint.core.fingerprint.Embedder;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.query.QueryPlanner;
import io.zeroprint.platform.audit.Ledger;
import io.zeroprint.testing.TestAudits;
import io.zeroprint.verdict.ReferenceReader;
import io.zeroprint.verdict.SideResult;
import io.zeroprint.verdict.VerdictComposer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanBundleTest {
    private static final Method METHOD = Preset.PAPER.method();
    private static final int CANDIDATES = Integer.getInteger("scan.candidates", 30);

    private final AtomicInteger embedded = new AtomicInteger();
    private final Embedder embedder = new Embedder() {
        @Override
        public String id() {
            return "test";
        }

        @Override
        public List<float[]> embed(List<String> texts) {
            embedded.incrementAndGet();
            return texts.stream()
                    .map(text -> TestAudits.vectors(text, List.of()).get(0))
                    .toList();
        }
    };

    @TempDir
    Path folder;

    @Test
    void aScansBundleVerifiesAndIsWrittenTheSameAgain() throws IOException {
        Path file = write(scan(""), "first.zip");
        Bundle read = BundleReader.read(file);

        assertThat(read.recordings()).hasSize(CANDIDATES + 1);
        assertThat(read.verdict().source().name()).isEqualTo("m7");
        assertThat(new Verifier(read).faults(embedder)).isEmpty();
        assertThat(Files.mismatch(file, write(read, "second.zip"))).isEqualTo(-1);
    }

    @Test
    void withAPanelOnlyTheBestFewAreEmbedded() throws IOException {
        Bundle read = BundleReader.read(write(scan(",'panel':['m0','m1','m2','m3']"), "scan.zip"));
        embedded.set(0);

        assertThat(new Verifier(read).faults(embedder)).isEmpty();
        assertThat(embedded).hasValue(1 + 4 + 25);
    }

    @Test
    void aCandidateThatIsLeftOutOrReplacedIsNoticed() throws IOException {
        Bundle whole = scan("");
        Set<String> fewer = new HashSet<>(whole.recordings().keySet());
        fewer.remove("library:m3");
        Bundle without = Bundle.streamed("1", whole.audit(), whole.verdict(), fewer, ScanBundleTest::replies);
        Bundle replaced = Bundle.streamed(
                "1",
                whole.audit(),
                whole.verdict(),
                whole.recordings().keySet(),
                side -> replies(side.equals("library:m7") ? "library:other" : side));

        assertThat(new Verifier(BundleReader.read(write(without, "a.zip"))).faults(embedder))
                .contains("the verdict's compared is " + CANDIDATES + ", but recomputes as " + (CANDIDATES - 1));
        assertThat(new Verifier(BundleReader.read(write(replaced, "b.zip"))).faults(embedder))
                .anyMatch(fault -> fault.startsWith("the verdict's outcome is"));
    }

    @Test
    void theSheetOfRepliesHasEveryCandidate() throws IOException {
        Path sheet = folder.resolve("replies.csv");
        try (OutputStream out = Files.newOutputStream(sheet)) {
            RepliesCsv.write(scan(""), out);
        }

        try (Stream<String> lines = Files.lines(sheet)) {
            assertThat(lines.filter(line -> line.matches("\"?library:m.*")).count())
                    .isEqualTo(200L * CANDIDATES);
        }
    }

    private Path write(Bundle bundle, String name) throws IOException {
        BundleWriter.write(bundle, Files.newOutputStream(folder.resolve(name)));
        return folder.resolve(name);
    }

    /** The suspect answers as m7 does. */
    private static Recording replies(String side) {
        if (side.equals("suspect")) {
            return TestAudits.recording("m7", METHOD);
        }
        return TestAudits.recording(
                Plan.Side.candidateName(side).orElseGet(() -> "m" + side.replaceAll("\\D", "")), METHOD);
    }

    private Bundle scan(String fields) {
        AuditRequest request =
                TestAudits.request("{'id':'s','kind':'scan','suspect':{'api':'openai',@m7}" + fields + "}");
        List<Plan.Side> sides =
                new ArrayList<>(List.of(new Plan.Side("suspect", Plan.Role.SUSPECT, request.suspect(), "0.0", null)));
        for (String name : request.panel() == null ? List.<String>of() : request.panel()) {
            String id = "panel[" + name.substring(1) + "]";
            sides.add(new Plan.Side(
                    id, Plan.Role.PANEL, Target.stored(name), null, replies(id).id()));
        }
        Plan plan = new Plan(
                        AuditRequest.Kind.SCAN, METHOD, QueryPlanner.plan(METHOD), sides, 200, null, 0.01, List.of())
                .scanning(CANDIDATES);
        Audit audit = TestAudits.audit("s", request, plan);
        Set<String> held = new HashSet<>();
        IntStream.range(0, CANDIDATES).forEach(i -> held.add("library:m" + i));
        List<SideResult> results = new ArrayList<>();
        for (Plan.Side side : sides) {
            Recording replies = replies(side.id());
            held.add(side.id());
            results.add(new SideResult.Ready(
                    side,
                    Ledger.Spend.NONE,
                    replies.id(),
                    replies,
                    replies.embedCleaned(side.target().label(), embedder)));
        }
        BundledLibrary library =
                new BundledLibrary(Bundle.streamed("1", audit, null, held, ScanBundleTest::replies), embedder);
        Verdict verdict = VerdictComposer.compose(
                audit, results, new ReferenceReader(ScanBundleTest::replies), library, Instant.now());
        return Bundle.streamed("1", audit, verdict, held, ScanBundleTest::replies);
    }
}
