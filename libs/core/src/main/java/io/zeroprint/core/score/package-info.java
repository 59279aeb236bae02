/** The ways to score a pair of fingerprints: the paper's, its baselines, and those that use a panel. */
package io.zeroprint.core.score;
