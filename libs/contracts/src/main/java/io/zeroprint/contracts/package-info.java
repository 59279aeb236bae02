/** What callers and services agree on: the topics, and how messages are read and written. */
package io.zeroprint.contracts;
