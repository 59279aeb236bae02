/** The text format of word vectors. */
package io.zeroprint.files.vectors;
