package io.zeroprint.evaluation;

/** Hears how far an evaluation has come. Calls never overlap. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (step, done, total) -> {};

    void update(String step, int done, int total);
}
