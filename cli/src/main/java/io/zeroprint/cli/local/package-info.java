/** Local mode: Kafka, Redis and every service, started from this JVM. */
package io.zeroprint.cli.local;
