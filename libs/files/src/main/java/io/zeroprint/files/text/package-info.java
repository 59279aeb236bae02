/** A file's characters: its encoding, its lines, and what editors add unseen. */
package io.zeroprint.files.text;
