/** The web pages. Resources read and redirect; what a page shows is worked out in plain classes beside them. */
package io.zeroprint.console.pages;
