package io.zeroprint.e2e.drill;

import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** One process of a cluster, which can be killed and started again. */
final class Node {
    final String name;
    final int port;
    final Path log;
    private final ProcessBuilder builder;
    private final Callable<Boolean> ready;
    private Process process;

    Node(
            String name,
            int port,
            Path folder,
            List<String> command,
            Map<String, String> settings,
            Callable<Boolean> ready) {
        this.name = name;
        this.port = port;
        this.ready = ready;
        this.log = folder.resolve(name + "-" + port + ".log");
        this.builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().keySet().removeIf(variable -> variable.matches("(ZEROPRINT|KAFKA|QUARKUS)_.*"));
        builder.environment().putAll(settings);
    }

    void start() {
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void awaitReady() {
        await(name + " ready; see " + log)
                .atMost(Duration.ofMinutes(8))
                .pollInterval(Duration.ofMillis(500))
                .failFast(name + " has exited; see " + log, () -> !process.isAlive())
                .ignoreExceptions()
                .until(ready);
    }

    /** SIGKILL. */
    void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    long residentMegabytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                        .filter(line -> line.startsWith("VmRSS"))
                        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                        .sum()
                / 1024;
    }

    /** The heap that survives a full collection. Only for a JVM. */
    long liveHeapMegabytes() throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process histogram = new ProcessBuilder(jcmd, Long.toString(process.pid()), "GC.class_histogram").start();
        try (BufferedReader lines = histogram.inputReader()) {
            String total = lines.lines()
                    .filter(line -> line.startsWith("Total"))
                    .findFirst()
                    .orElseThrow();
            return Long.parseLong(total.replaceAll(".* ", "")) / 1024 / 1024;
        }
    }

    Duration cpu() {
        return process.info().totalCpuDuration().orElseThrow();
    }
}
