/** What the pages show of audits: their list, and one's progress. */
package io.zeroprint.console.pages.audits;
