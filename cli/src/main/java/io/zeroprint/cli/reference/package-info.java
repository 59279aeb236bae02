/** The commands that install and list references. */
package io.zeroprint.cli.reference;
