package io.zeroprint.cli.exit;

import io.zeroprint.contracts.v1.Verdict;

/** The exit statuses. */
public final class ExitStatus {
    public static final int OK = 0;
    public static final int FAILURE = 1;
    public static final int BAD_INPUT = 2;
    public static final int FLAGGED = 3;

    private ExitStatus() {}

    /** Among many suspects, one that failed is a failure, whatever the others gave. */
    public static int of(Verdict verdict) {
        if (verdict.error() != null) {
            return verdict.error().code().equals("invalid_request") ? BAD_INPUT : FAILURE;
        }
        return verdict.comparisons().stream().anyMatch(pair -> pair.error() != null) ? FAILURE : OK;
    }
}
