/** Writing to a terminal: safe text, tables and progress bars. */
package io.zeroprint.cli.text;
