/** The {@code zeroprint} command: one class for each subcommand, and the options that they share. */
package io.zeroprint.cli;
