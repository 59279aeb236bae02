/** What every service shares: settings, the Redis client and the creation of topics. */
package io.zeroprint.platform;
