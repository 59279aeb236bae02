/** A real Kafka broker and a real Redis server on loopback, for local mode and for tests. */
package io.zeroprint.embedded;
