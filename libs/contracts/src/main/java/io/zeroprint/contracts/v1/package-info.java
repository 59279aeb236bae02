/** Version 1 of the messages and stored formats. Fields may be added; none is removed, renamed or retyped. */
package io.zeroprint.contracts.v1;
