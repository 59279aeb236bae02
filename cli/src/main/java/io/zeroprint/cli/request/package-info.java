/** The options that make up a request: targets, method and how it is decided. */
package io.zeroprint.cli.request;
