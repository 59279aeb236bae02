/** The commands that talk to Kafka itself: topics and dead letters. */
package io.zeroprint.cli.kafka;
