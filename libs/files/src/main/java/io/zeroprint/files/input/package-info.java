/** A file's bytes: opening, unpacking and size limits. */
package io.zeroprint.files.input;
