/** Recorded replies of real models, and the loopback endpoint that serves them to the demo. */
package io.zeroprint.cli.demo;
