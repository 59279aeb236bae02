/** Reads a folder of recorded replies, with its models' labels and right answers. */
package io.zeroprint.evaluation.recorded;
