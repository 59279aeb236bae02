/** How a command reaches a console: a server's, or that of local mode. */
package io.zeroprint.cli.connection;
