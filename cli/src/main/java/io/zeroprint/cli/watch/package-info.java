/** The command {@code watch}. */
package io.zeroprint.cli.watch;
