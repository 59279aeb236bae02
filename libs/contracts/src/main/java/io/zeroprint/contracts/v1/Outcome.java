package io.zeroprint.contracts.v1;

/** How an audit ended. */
public enum Outcome {
    /** The similarity is above the threshold. */
    FLAGGED,
    /** It is not. This clears nobody. */
    NOT_FLAGGED,
    /** The replies cannot support a verdict. */
    INCONCLUSIVE,
    /** See the verdict's error. */
    FAILED,
    /** Only for a request that compares nothing: the fingerprint is saved, or the connection works. */
    COMPLETED
}
