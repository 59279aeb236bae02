/** Query sets: base queries, their perturbations, and the settings of the method. */
package io.zeroprint.core.query;
