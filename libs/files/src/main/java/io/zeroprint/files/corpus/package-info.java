/** Finds the texts in the kinds of corpus that are not tables. */
package io.zeroprint.files.corpus;
