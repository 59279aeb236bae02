/** What outlives an audit in Redis: replies, recordings, fingerprints, the library and corpora. */
package io.zeroprint.platform.store;
