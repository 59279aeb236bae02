/** What a scan keeps in Redis: its candidates, its place in the queue, and how far they are prepared. */
package io.zeroprint.platform.scan;
