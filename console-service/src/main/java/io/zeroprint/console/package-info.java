/** The console: a caller of the pipeline like any other. This package holds what its API and its pages share. */
package io.zeroprint.console;
