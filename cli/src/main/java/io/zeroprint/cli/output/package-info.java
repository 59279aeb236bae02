/** Where a command's result goes: the terminal, JSON or a file. */
package io.zeroprint.cli.output;
