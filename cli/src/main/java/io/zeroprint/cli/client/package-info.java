/** A client of the console's REST API. */
package io.zeroprint.cli.client;
