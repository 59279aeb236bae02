/** The scorer {@code jacobian}: the paper's rule, which decides when there is no panel. */
package io.zeroprint.core.scorers.jacobian;
