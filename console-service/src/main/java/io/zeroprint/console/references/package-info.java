/** Installs and removes references of known models. */
package io.zeroprint.console.references;
