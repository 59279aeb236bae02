/**
 * The files that people bring and take away. Unpacking, decoding and limits are handled once, below
 * {@link io.zeroprint.files.InputFile}, for every reader.
 */
package io.zeroprint.files;
