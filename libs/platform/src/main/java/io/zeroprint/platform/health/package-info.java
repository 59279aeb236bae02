/** Whether Redis and Kafka can do their part: checks at start, readiness, and gauges. */
package io.zeroprint.platform.health;
