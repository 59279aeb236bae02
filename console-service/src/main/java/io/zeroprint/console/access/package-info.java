/** Who may do what, how often and from where. It applies to every route, so resources carry no checks of their own. */
package io.zeroprint.console.access;
