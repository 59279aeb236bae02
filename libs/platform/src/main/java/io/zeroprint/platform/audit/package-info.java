/** An audit's life in Redis: its record, progress, spending and end. */
package io.zeroprint.platform.audit;
