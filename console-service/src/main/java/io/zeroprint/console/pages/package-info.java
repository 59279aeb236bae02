/** The web pages. Resources read and redirect; what a page shows is worked out in the packages below. */
package io.zeroprint.console.pages;
