/** The Kafka glue: publishing, reading, retrying and dead letters. */
package io.zeroprint.platform.messaging;
