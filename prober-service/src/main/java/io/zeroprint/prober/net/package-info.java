/** Reaching an endpoint safely: which addresses, with which key, and within which limits. */
package io.zeroprint.prober.net;
