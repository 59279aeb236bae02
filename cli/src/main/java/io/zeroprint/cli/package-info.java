/** The {@code zeroprint} command. Its subcommands are in the packages below, by subject. */
package io.zeroprint.cli;
