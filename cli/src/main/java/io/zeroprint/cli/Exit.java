package io.zeroprint.cli;

import io.zeroprint.contracts.v1.Verdict;

/** The exit statuses. */
final class Exit {
    static final int OK = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;
    static final int FLAGGED = 3;

    private Exit() {}

    /** Among many suspects, one that failed is a failure, whatever the others gave. */
    static int of(Verdict verdict) {
        if (verdict.error() != null) {
            return verdict.error().code().equals("invalid_request") ? BAD_INPUT : FAILURE;
        }
        return verdict.comparisons().stream().anyMatch(pair -> pair.error() != null) ? FAILURE : OK;
    }
}
