/** Prunes stored replies and audits, on request and by age. */
package io.zeroprint.console.storage;
