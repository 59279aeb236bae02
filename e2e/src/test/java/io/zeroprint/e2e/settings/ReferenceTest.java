package io.zeroprint.e2e.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The tables in docs/configuration.md come from the code. Run with -Dzeroprint.docs.update to rewrite them. */
class ReferenceTest {
    private static final String BEGIN = "<!-- generated from the code -->\n";
    private static final String END = "<!-- end of the generated part -->";

    @Test
    void theReferenceIsCurrent() throws IOException {
        StringBuilder tables = new StringBuilder(table("Every service", "libs/platform"));
        for (String service : Setting.SERVICES) {
            tables.append(table("The " + service + " service", service + "-service"));
        }
        Path page = Setting.ROOT.resolve("docs/configuration.md");
        String text = Files.readString(page);
        String current = text.substring(0, text.indexOf(BEGIN)) + BEGIN + tables + text.substring(text.indexOf(END));
        if (System.getProperty("zeroprint.docs.update") != null) {
            Files.writeString(page, current);
        }

        assertThat(page).content(UTF_8).as("run with -Dzeroprint.docs.update").isEqualTo(current);
    }

    private static String table(String title, String module) throws IOException {
        StringBuilder rows = new StringBuilder();
        for (Setting setting : Setting.of(module)) {
            String fallback = setting.defaultValue().isEmpty() ? "" : "`" + setting.defaultValue() + "`";
            rows.append("| `%s` | %s | %s |\n".formatted(setting.variable(), fallback, setting.meaning()));
        }
        return rows.isEmpty()
                ? ""
                : "## " + title + "\n\n| Variable | Default | Meaning |\n|---|---|---|\n" + rows + "\n";
    }
}
