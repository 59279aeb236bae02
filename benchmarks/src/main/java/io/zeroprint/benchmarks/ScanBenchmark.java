package io.zeroprint.benchmarks;

import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.core.fingerprint.Probe;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.verdict.Rule;
import io.zeroprint.core.verdict.Scan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Scans a library that is in memory, with no fingerprint fitted beforehand and no vector shared between two. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Fork(
        value = 1,
        jvmArgs = {"-Xms6g", "-Xmx6g", "-XX:+UseParallelGC"})
@Warmup(iterations = 3)
@Measurement(iterations = 3)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class ScanBenchmark {
    private static final Rule RULE = new Rule(Preset.PAPER.method(), null, 0.01);

    @Param("pair.json")
    String file;

    @Param("10000")
    int size;

    private Pair pair;
    private List<List<Probe>> models;

    @Setup(Level.Trial)
    public void makeLibrary() throws IOException {
        pair = Pair.read(file);
        SplittableRandom random = new SplittableRandom(1);
        models = IntStream.range(0, size)
                .mapToObj(model -> pair.second().stream()
                        .map(probe -> resampled(probe, random))
                        .toList())
                .toList();
    }

    private static Probe resampled(Probe probe, SplittableRandom random) {
        List<String> replies = new ArrayList<>();
        List<float[]> vectors = new ArrayList<>();
        random.ints(probe.replies().size(), 0, probe.replies().size()).forEach(drawn -> {
            replies.add(probe.replies().get(drawn));
            vectors.add(probe.replyVectors().get(drawn).clone());
        });
        return new Probe(probe.queryVector().clone(), replies, vectors);
    }

    @Benchmark
    public List<Scan.Match> scan() {
        List<Fingerprint> library = IntStream.range(0, size)
                .mapToObj(model -> pair.fingerprint("model-" + model, models.get(model)))
                .toList();
        List<Scan.Match> matches = Scan.scan(pair.fingerprint("suspect", pair.first()), library, List.of(), RULE);
        if (matches.stream().anyMatch(match -> match.finding().similarity() == null)) {
            throw new IllegalStateException("a fingerprint was not compared, so the time would be too short");
        }
        return matches;
    }
}
