/** The commands for stored fingerprints and panels. */
package io.zeroprint.cli.library;
