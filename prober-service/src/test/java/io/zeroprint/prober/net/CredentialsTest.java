package io.zeroprint.prober.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zeroprint.contracts.endpoint.Endpoint;
import io.zeroprint.core.BadInputException;
import io.zeroprint.prober.Given;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CredentialsTest {
    private static final String KEY = "k3y/With+Signs-4f9Qz7Lw2Xc8Vb1Nm6Tr";
    private static final Endpoint ENDPOINT = Given.endpoint("https://api.acme.test");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            api.acme.test                | true
            other.test, API.Acme.Test    | true
            *.acme.test                  | true
            api.acme.test:443            | true
            https://api.acme.test/v1     | true
            api.acme.test:8443           | false
            acme.test                    | false
            *.cme.test                   | false
            api.acme                     | false
            *                            | false
            ''                           | false
            """)
    void aKeyIsOnlyForItsHosts(String hosts, boolean given) {
        Credentials credentials = new Credentials(
                Map.of("ZEROPRINT_CREDENTIAL_MY_ACME", KEY, "ZEROPRINT_CREDENTIAL_MY_ACME_HOSTS", hosts),
                new Properties(),
                null);

        if (given) {
            assertThat(credentials.find("my-acme", ENDPOINT).value()).isEqualTo(KEY);
        } else {
            assertThatThrownBy(() -> credentials.find("my-acme", ENDPOINT))
                    .hasMessageContaining("ZEROPRINT_CREDENTIAL_MY_ACME_HOSTS");
        }
    }

    @Test
    void filesAreReadAsEditorsSaveThemAndAtEachUse(@TempDir Path folder) throws IOException {
        Credentials credentials = new Credentials(Map.of(), new Properties(), folder);
        Files.writeString(folder.resolve("acme.hosts"), "\uFEFFother.test\r\napi.acme.test\r\n");
        Files.writeString(folder.resolve("acme"), "\uFEFF" + KEY + "\r\n");
        assertThat(credentials.find("acme", ENDPOINT).value()).isEqualTo(KEY);

        Files.writeString(folder.resolve("acme"), "two\nlines");
        assertThatThrownBy(() -> credentials.find("acme", ENDPOINT))
                .hasMessageContaining("line break")
                .hasMessageNotContaining("lines");
        assertThatThrownBy(() -> credentials.find("../acme", ENDPOINT)).isInstanceOf(BadInputException.class);
    }

    @Test
    void theCommandPointsAtAVariableButARequestCannot() {
        Properties properties = new Properties();
        properties.setProperty("zeroprint.credential.mine.env", "MY_KEY");
        properties.setProperty("zeroprint.credential.mine.hosts", "api.acme.test");
        Credentials credentials = new Credentials(Map.of("MY_KEY", KEY), properties, null);

        assertThat(credentials.find("mine", ENDPOINT).value()).isEqualTo(KEY);
        assertThatThrownBy(() -> credentials.find("MY_KEY", ENDPOINT)).hasMessageContaining("is not set");
    }

    @Test
    void anEchoIsRemovedHoweverItIsSpelled() {
        Secret secret = new Secret(KEY, false);
        for (String echo : List.of(
                KEY,
                KEY + KEY,
                KEY.substring(0, 20),
                KEY.replace("/", "\\/").replace("+", "\\u002B").replace("Q", "\\u0051"),
                KEY.replace("/", "&#x2F;").replace("+", "&#43;"),
                URLEncoder.encode(KEY, StandardCharsets.UTF_8))) {
            assertThat(secret.scrub("a " + echo + " z")).isEqualTo("a [redacted] z");
        }
        String packed = Base64.getEncoder().encodeToString(("Bearer " + KEY).getBytes(StandardCharsets.UTF_8));
        assertThat(secret.scrub(packed).replace("[redacted]", "")).hasSizeLessThan(12);
        assertThat(secret.scrub("no k3y here")).isEqualTo("no k3y here");
        assertThat(secret.toString()).doesNotContain(KEY);
    }
}
