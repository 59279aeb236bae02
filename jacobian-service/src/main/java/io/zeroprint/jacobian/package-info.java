/** embeddings to jacobians: joins one target's embedded replies into a stored fingerprint. */
package io.zeroprint.jacobian;
