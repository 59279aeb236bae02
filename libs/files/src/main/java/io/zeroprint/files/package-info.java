/**
 * The files that people bring and take away. Callers use this package alone; those below it unpack, decode and parse
 * for every reader here.
 */
package io.zeroprint.files;
