/** The decision: whether two fingerprints are alike enough to flag, and the evidence for it. */
package io.zeroprint.core.verdict;
