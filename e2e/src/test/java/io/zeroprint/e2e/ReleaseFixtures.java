package io.zeroprint.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zeroprint.contracts.Topic;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.Awaitility;
import redis.clients.jedis.Jedis;

/**
 * Has a release write what {@link StoredFormatsTest} and {@link UpgradeIT} open. Arguments: that release's launcher,
 * and a new folder under {@code src/test/resources/formats}.
 */
public final class ReleaseFixtures {
    static final List<String> PANEL = List.of("birch", "cedar", "elm", "fir", "larch");

    /** Of the 30 replies that the audit {@code half} needs from its suspect. */
    static final int ANSWERED_BEFORE_THE_STOP = 14;

    private static final List<String> WORDS =
            List.of(("river stone lamp window garden letter engine market winter copper"
                            + " bridge candle meadow ladder harbour pencil thunder basket mirror saddle orchard velvet anchor")
                    .split(" ", -1));

    private ReleaseFixtures() {}

    /** Stored replies belong to a URL, so the port is fixed, below the range that systems hand out. */
    static MockLlm endpoint() {
        return new MockLlm(ReleaseFixtures::reply, 18_431, "/v1");
    }

    /** Models whose names start alike share phrases. A tuned one also thinks aloud, which later releases clean away. */
    static String reply(MockLlm.Request request) {
        String family = request.model().replaceFirst("-.*", "");
        Random choice = new Random((request.model() + request.prompt()).hashCode() + 7919L * request.turn());
        return (request.model().endsWith("-tuned") ? "<think>Let me see.</think>\nSure! " : "")
                + phrase(request.prompt() + choice.nextInt(3)) + " "
                + phrase(family + request.prompt() + choice.nextInt(2));
    }

    private static String phrase(String seed) {
        return String.join(
                        " ",
                        new Random(seed.hashCode())
                                .ints(8, 0, WORDS.size())
                                .mapToObj(WORDS::get)
                                .toList()) + ".";
    }

    public static void main(String[] arguments) throws IOException {
        Path out = Files.createDirectories(Path.of(arguments[1]).toAbsolutePath());
        Command fresh = Command.fresh()
                .with(Map.of(
                        "ZEROPRINT_CREDENTIAL_PLANTED", Stack.KEY, "ZEROPRINT_CREDENTIAL_PLANTED_HOSTS", "127.0.0.1"));
        Command command = new Command(Path.of(arguments[0]), fresh.folder(), fresh.environment());
        try (MockLlm llm = endpoint();
                Stack release = Stack.start(command)) {
            oneAudit(release, llm, out);
            messages(release, Files.createDirectories(out.resolve("topics")));
            panelAndScan(release, llm, out);
            halfAnAudit(release, llm);
        }
        try (OutputStream file = new GZIPOutputStream(Files.newOutputStream(out.resolve("appendonly.aof.gz")))) {
            Files.copy(command.home().resolve("redis/appendonly.aof"), file);
        }
        Files.writeString(out.resolve("stopped-at.txt"), Instant.now() + "\n");
    }

    private static void oneAudit(Stack release, MockLlm llm, Path out) throws IOException {
        release.audit("""
                {"id": "kept", "method": {"repeats": 2}, "correlation": {"case": 17},
                 "source": {"url": "URL", "model": "pine", "saveAs": "mine", "system": "Be brief.", "extraBody": {"min_p": 0}},
                 "suspect": {"api": "openai-completions", "url": "URL", "model": "yew", "credential": "planted", "fresh": true}}
                """.replace("URL", llm.url()));
        Path tales = Files.write(
                release.command().folder().resolve("tales.txt"),
                List.of(phrase("a") + phrase("b") + phrase("c"), "", phrase("d") + phrase("e") + phrase("f")));
        release.run("corpus", "add", "tales", tales).expect(0);
        release.run("panel", "save", "few", "mine").expect(0);
        Files.writeString(
                out.resolve("fingerprint.json"),
                release.run("library", "export", "mine").expect(0).out());
        release.run("audits", "show", "kept", "--bundle", out.resolve("bundle.zip"))
                .expect(0);
        try (Jedis redis = new Jedis(release.redis())) {
            List<String> lines = new ArrayList<>();
            for (String key : new TreeSet<>(redis.keys("*"))) {
                if (redis.ttl(key) == -1) {
                    lines.add(key + " " + Base64.getEncoder().encodeToString(redis.dump(key)));
                }
            }
            Files.write(out.resolve("redis.txt"), lines);
        }
    }

    private static void messages(Stack release, Path out) throws IOException {
        Map<String, Object> settings = Map.of("bootstrap.servers", release.kafka());
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            var unused = producer.send(new ProducerRecord<>(Topic.AUDIT_REQUESTS.topicName(), "broken", "{"));
        }
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            for (Topic topic : Topic.values()) {
                consumer.assign(List.of(new TopicPartition(topic.topicName(), 0)));
                consumer.seekToBeginning(List.of());
                String first =
                        consumer.poll(Duration.ofMinutes(1)).iterator().next().value();
                Files.writeString(out.resolve(topic.topicName() + ".json"), first, UTF_8);
            }
        }
    }

    private static void panelAndScan(Stack release, MockLlm llm, Path out) {
        for (String name : PANEL) {
            release.run("library", "add", name, "--url", llm.url(), "--model", name, "--repeats", 3)
                    .expect(0);
        }
        release.run("panel", "save", "trees", PANEL).expect(0);
        List<String> suspect = llm.as("suspect", "oak-tuned");
        release.run(
                        "audit",
                        "--id",
                        "with-panel",
                        llm.as("source", "oak"),
                        "--source-save-as",
                        "oak",
                        suspect,
                        "--repeats",
                        3,
                        "--panel",
                        "trees",
                        "--bundle",
                        out.resolve("panel-bundle.zip"))
                .expect(0);
        release.run(
                        "scan",
                        "--id",
                        "scanned",
                        suspect,
                        "--repeats",
                        3,
                        "--panel",
                        "trees",
                        "--bundle",
                        out.resolve("scan-bundle.zip"))
                .expect(0);
    }

    /** The endpoint starts to refuse, which bills nothing, so no paid reply is in flight at the stop. */
    private static void halfAnAudit(Stack release, MockLlm llm) {
        AtomicInteger left = new AtomicInteger(ANSWERED_BEFORE_THE_STOP);
        llm.answerWith(request -> {
            if (left.decrementAndGet() < 0) {
                throw new MockLlm.Refusal(429, "slow down");
            }
            return reply(request);
        });
        Map<String, Object> suspect = Map.of("url", llm.url(), "model", "oak-small", "concurrency", 1);
        release.api()
                .post(
                        "/v1/audits",
                        Map.of(
                                "id",
                                "half",
                                "source",
                                Map.of("fingerprint", "oak"),
                                "suspect",
                                suspect,
                                "method",
                                Map.of("repeats", 3),
                                "panel",
                                List.of("trees")),
                        Map.class);
        Awaitility.await().atMost(Run.PATIENCE).until(() -> left.get() < -2);
        // The file is compacted as commands, not as a snapshot, so that a test can move its times.
        try (Jedis redis = new Jedis(release.redis())) {
            redis.configSet("aof-use-rdb-preamble", "no");
            redis.bgrewriteaof();
            Awaitility.await().until(() -> redis.info("persistence").contains("aof_rewrite_in_progress:0"));
        }
    }
}
