/** Targets as endpoints: which are acceptable, where their requests go, and when two are the same. */
package io.zeroprint.contracts.endpoint;
