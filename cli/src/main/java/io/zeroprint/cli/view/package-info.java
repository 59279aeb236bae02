/** Results, written for people at a terminal. */
package io.zeroprint.cli.view;
