/** Which pairs of models are scored, and their scores. */
package io.zeroprint.evaluation.pairs;
