/** Forms: what was typed, what is wrong with it, and the request that it stands for. */
package io.zeroprint.console.pages.forms;
