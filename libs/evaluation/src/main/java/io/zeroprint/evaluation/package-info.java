/** Measures the scorers and the verdict on folders of recorded replies whose lineages are known. */
package io.zeroprint.evaluation;
