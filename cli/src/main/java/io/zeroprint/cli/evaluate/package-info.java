/** The command that scores a folder of recorded replies. */
package io.zeroprint.cli.evaluate;
