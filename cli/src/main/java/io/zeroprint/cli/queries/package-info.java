/** The commands that print a query set and upload a corpus. */
package io.zeroprint.cli.queries;
