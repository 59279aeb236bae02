/** How a command ends: its exit status, and the one message for a failure. */
package io.zeroprint.cli.exit;
