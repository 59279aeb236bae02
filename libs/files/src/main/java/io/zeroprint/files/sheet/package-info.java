/** The rows of a query sheet, and of a batch job's output. */
package io.zeroprint.files.sheet;
