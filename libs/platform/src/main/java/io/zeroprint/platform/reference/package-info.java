/** Installing references: their pins, where their files come from, and how those are read. */
package io.zeroprint.platform.reference;
