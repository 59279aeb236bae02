package io.zeroprint.prober.net;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;

/** The kinds of address. The first that holds an address is its kind. */
enum AddressKind {
    METADATA(
            "a cloud metadata",
            "169.254.169.254",
            "169.254.170.2",
            "100.100.100.200",
            "168.63.129.16",
            "192.0.0.192",
            "fd00:ec2::/32",
            "fd20:ce::254"),
    LINK_LOCAL("a link-local", "169.254.0.0/16", "fe80::/10"),
    // Connecting to the unspecified address reaches this machine, and servers print it as their own.
    LOOPBACK("a loopback", "127.0.0.0/8", "0.0.0.0", "::1", "::"),
    PRIVATE(
            "a private",
            "10.0.0.0/8",
            "172.16.0.0/12",
            "192.168.0.0/16",
            "100.64.0.0/10",
            "198.18.0.0/15",
            "fc00::/7",
            "fec0::/10",
            "64:ff9b:1::/48"),
    RESERVED("a reserved", "0.0.0.0/8", "192.0.0.0/24", "224.0.0.0/3", "ff00::/8", "2001::/32", "::/64"),
    PUBLIC("a public", "0.0.0.0/0", "::/0");

    private static final AddressRange NAT64 = AddressRange.parse("64:ff9b::/96");
    private static final AddressRange SIX_TO_FOUR = AddressRange.parse("2002::/16");

    final String described;

    @SuppressWarnings("ImmutableEnumChecker") // Stream.toList is unmodifiable
    private final List<AddressRange> ranges;

    AddressKind(String described, String... ranges) {
        this.described = described;
        this.ranges = Arrays.stream(ranges).map(AddressRange::parse).toList();
    }

    static AddressKind of(InetAddress address) {
        byte[] bytes = unwrapped(address.getAddress());
        return Arrays.stream(values())
                .filter(kind -> kind.ranges.stream().anyMatch(range -> range.holds(bytes)))
                .findFirst()
                .orElseThrow();
    }

    /** An IPv6 address that only carries an IPv4 one is judged as that. */
    private static byte[] unwrapped(byte[] address) {
        if (NAT64.holds(address)) {
            return Arrays.copyOfRange(address, 12, 16);
        }
        return SIX_TO_FOUR.holds(address) ? Arrays.copyOfRange(address, 2, 6) : address;
    }
}
