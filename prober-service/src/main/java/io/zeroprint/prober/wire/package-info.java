/** The providers' wire formats: what to send for one sample, and what a reply means. No input or output happens here. */
package io.zeroprint.prober.wire;
