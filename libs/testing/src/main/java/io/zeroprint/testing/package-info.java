/** Real Kafka and Redis, and fixtures, for tests. Not part of the product. */
package io.zeroprint.testing;
