/** Questions with known answers, and what known models replied to them. */
package io.zeroprint.core.reference;
