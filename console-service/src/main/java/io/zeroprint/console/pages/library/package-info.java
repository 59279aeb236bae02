/** What the library's pages show: fingerprints, heat maps and references. */
package io.zeroprint.console.pages.library;
