/**
 * From {@code queries} to {@code responses}. The consumer only files each query in Redis. A <em>lane</em> is one side
 * of one attempt of an audit; every replica's scheduler takes samples from each endpoint's lanes in turn, and the
 * publisher answers a query once all its samples are settled.
 */
package io.zeroprint.prober;
