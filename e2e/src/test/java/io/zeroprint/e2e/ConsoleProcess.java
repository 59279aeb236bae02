package io.zeroprint.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.zeroprint.testing.Scratch;
import io.zeroprint.testing.Servers;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The console's own application, as it is deployed, on a free loopback port. */
record ConsoleProcess(Run run) implements AutoCloseable {
    private static final Pattern LISTENING = Pattern.compile("Listening on: (http://\\S+:\\d+)\\s");

    static ConsoleProcess start(Servers servers, Map<String, String> settings) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path jar = Command.ROOT.resolve("console-service/target/quarkus-app/quarkus-run.jar");
        return new ConsoleProcess(new Command(java, Scratch.folder("console"), servers.environment())
                .with(settings)
                .with("QUARKUS_HTTP_PORT", "0")
                .start("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx256m", "-jar", jar));
    }

    /** Waits until it listens. */
    Caller caller() {
        await().atMost(Run.PATIENCE)
                .until(() ->
                        LISTENING.matcher(run.out()).find() || !run.handle().isAlive());
        Matcher listening = LISTENING.matcher(run.out());
        assertThat(listening.find()).as("listening; %s", run).isTrue();
        return new Caller(listening.group(1), Map.of());
    }

    @Override
    public void close() {
        run.kill();
    }
}
