package io.zeroprint.prober.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zeroprint.contracts.endpoint.Endpoint;
import io.zeroprint.prober.Given;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guard alone, with a resolver that only reads numbers. Nothing here connects. */
class GuardTest {
    private static final Endpoint ENDPOINT = Given.endpoint("https://llm.corp.test");

    @ParameterizedTest
    @CsvSource({
        "203.0.113.7, PUBLIC",
        "2001:db8::1, PUBLIC",
        "172.32.0.1, PUBLIC",
        "64:ff9b::cb00:7107, PUBLIC",
        "127.0.0.1, LOOPBACK",
        "127.9.9.9, LOOPBACK",
        "0.0.0.0, LOOPBACK",
        "::1, LOOPBACK",
        "::, LOOPBACK",
        "::ffff:127.0.0.1, LOOPBACK",
        "10.0.0.1, PRIVATE",
        "172.31.255.255, PRIVATE",
        "192.168.1.1, PRIVATE",
        "100.64.0.1, PRIVATE",
        "fd12::1, PRIVATE",
        "2002:a00:1::, PRIVATE",
        "169.254.1.1, LINK_LOCAL",
        "fe80::1, LINK_LOCAL",
        "169.254.169.254, METADATA",
        "::ffff:169.254.169.254, METADATA",
        "64:ff9b::a9fe:a9fe, METADATA",
        "fd00:ec2::254, METADATA",
        "100.100.100.200, METADATA",
        "168.63.129.16, METADATA",
        "224.0.0.1, RESERVED",
        "255.255.255.255, RESERVED",
        "::7f00:1, RESERVED"
    })
    void deployedOnlyPublicAddressesPassAndLocallyOnesOwnToo(String address, AddressKind kind)
            throws UnknownHostException {
        assertThat(AddressKind.of(InetAddress.getByName(address))).isEqualTo(kind);
        assertThat(passes("", address)).isEqualTo(kind == AddressKind.PUBLIC);
        assertThat(passes("loopback,private", address))
                .isEqualTo(Set.of(AddressKind.PUBLIC, AddressKind.LOOPBACK, AddressKind.PRIVATE)
                        .contains(kind));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10.2.0.0/16        | 10.2.3.4               | true
            10.2.0.0/16        | 10.3.0.1               | false
            10.2.0.0/16        | 10.2.3.4 127.0.0.1     | false
            llm.corp.test      | 10.9.9.9               | true
            *.corp.test        | 10.9.9.9               | true
            corp.test          | 10.9.9.9               | false
            llm.corp.test:8443 | 10.9.9.9               | false
            llm.corp.test      | 169.254.169.254        | false
            0.0.0.0/0          | 169.254.169.254        | false
            169.254.0.0/16     | 169.254.1.1            | true
            loopback           | 203.0.113.7 10.0.0.1   | false
            """)
    void theOperatorAllowsNoMoreThanIsNamed(String allowed, String addresses, boolean passes)
            throws UnknownHostException {
        assertThat(passes(allowed, addresses)).isEqualTo(passes);
    }

    @Test
    void aMistypedRangeIsRefusedByName() {
        assertThatThrownBy(() -> passes("10.0.0.0/33", "10.0.0.1")).hasMessageContaining("zeroprint.prober.allow");
    }

    @Test
    void aKeyCrossesTheInternetInTheClearOnlyWhenAllowed() throws UnknownHostException {
        Endpoint plain = Given.endpoint("http://llm.corp.test");
        List<InetAddress> outside = List.of(InetAddress.getByName("203.0.113.7"));

        assertThatThrownBy(() -> new Secret("key", false).checkRoute(plain, outside))
                .hasMessageContaining("without TLS");
        assertThatCode(() -> {
                    new Secret("key", true).checkRoute(plain, outside);
                    new Secret("key", false).checkRoute(ENDPOINT, outside);
                    new Secret("key", false).checkRoute(plain, List.of(InetAddress.getByName("10.0.0.1")));
                })
                .doesNotThrowAnyException();
    }

    private static boolean passes(String allowed, String addresses) throws UnknownHostException {
        List<InetAddress> resolved = new ArrayList<>();
        for (String address : addresses.split(" ", -1)) {
            resolved.add(InetAddress.getByName(address));
        }
        Guard guard = new Guard(allowed.isEmpty() ? List.of() : List.of(allowed.split(",", -1)), host -> resolved);
        try {
            return guard.addresses(ENDPOINT).equals(resolved);
        } catch (CallException refused) {
            return false;
        }
    }
}
