/** The commands that serve, check and prune an installation. */
package io.zeroprint.cli.operations;
