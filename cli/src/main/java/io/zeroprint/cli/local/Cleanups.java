package io.zeroprint.cli.local;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * What must be undone before the process ends, whether the command finishes or is interrupted. The JVM runs its hooks
 * in no order, so there is one hook, and it undoes the latest step first.
 */
public final class Cleanups {
    private static final Deque<Step> STEPS = new ArrayDeque<>();
    private static volatile boolean exiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Cleanups::exit, "cleanups"));
    }

    private Cleanups() {}

    /** Runs at most once: when it is closed, or else at exit. */
    public static final class Step implements AutoCloseable {
        private final AutoCloseable action;

        private Step(AutoCloseable action) {
            this.action = action;
        }

        /** Runs it now, after every step that was added later. */
        @Override
        public void close() {
            synchronized (STEPS) {
                while (STEPS.contains(this)) {
                    STEPS.pop().run();
                }
            }
        }

        /** Drops it without running it. */
        public void dismiss() {
            synchronized (STEPS) {
                STEPS.remove(this);
            }
        }

        private void run() {
            try {
                action.close();
            } catch (Exception e) {
                System.err.println("zeroprint: while stopping: " + e);
            }
        }
    }

    public static Step add(AutoCloseable action) {
        synchronized (STEPS) {
            Step step = new Step(action);
            STEPS.push(step);
            return step;
        }
    }

    /** Whether the process is ending, so that a failure is only a consequence of that. */
    public static boolean exiting() {
        return exiting;
    }

    private static void exit() {
        exiting = true;
        synchronized (STEPS) {
            while (!STEPS.isEmpty()) {
                STEPS.pop().run();
            }
        }
    }
}
