package io.zeroprint.benchmarks;

import java.time.Duration;

/** Seconds since it was made: on the clock, and of this process's CPU time. */
final class Stopwatch {
    private final Duration cpuAtStart = cpuSoFar();
    private final long started = System.nanoTime();

    double wall() {
        return (System.nanoTime() - started) / 1e9;
    }

    double cpu() {
        return cpuSoFar().minus(cpuAtStart).toNanos() / 1e9;
    }

    private static Duration cpuSoFar() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
