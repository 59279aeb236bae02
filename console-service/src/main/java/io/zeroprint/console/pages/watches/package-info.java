/** What the pages of watches show. */
package io.zeroprint.console.pages.watches;
