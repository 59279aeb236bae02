/** jacobians to verdicts: joins an audit's fingerprints and decides; also ends audits that are overdue. */
package io.zeroprint.verdict;
