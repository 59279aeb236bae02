/** Watches: their state in Redis, their schedule, and the way of each check through the pipeline. */
package io.zeroprint.console.watch;
