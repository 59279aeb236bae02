/** ROC figures, means and resampling. */
package io.zeroprint.evaluation.statistics;
