package io.zeroprint.prober.net;

import io.netty.util.NetUtil;

/** Addresses that share their first {@code bits} bits with {@code start}. */
record AddressRange(byte[] start, int bits) {

    static boolean looksLike(String text) {
        return text.contains("/") || NetUtil.createByteArrayFromIpAddressString(text) != null;
    }

    /** Reads {@code 10.0.0.0/8}, or a single address. */
    static AddressRange parse(String text) {
        String[] parts = text.split("/", 2);
        byte[] start = NetUtil.createByteArrayFromIpAddressString(parts[0]);
        if (start != null && (parts.length == 1 || parts[1].matches("\\d{1,3}"))) {
            int bits = parts.length == 1 ? 8 * start.length : Integer.parseInt(parts[1]);
            if (bits <= 8 * start.length) {
                return new AddressRange(start, bits);
            }
        }
        throw new IllegalArgumentException(
                "zeroprint.prober.allow: " + text + " is not a host name, an address, or a range like 10.0.0.0/8");
    }

    boolean holds(byte[] address) {
        if (address.length != start.length) {
            return false;
        }
        for (int bit = 0; bit < bits; bit++) {
            if (((address[bit / 8] ^ start[bit / 8]) & (0x80 >> (bit % 8))) != 0) {
                return false;
            }
        }
        return true;
    }
}
