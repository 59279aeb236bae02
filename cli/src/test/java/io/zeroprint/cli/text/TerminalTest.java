package io.zeroprint.cli.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.zeroprint.contracts.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TerminalTest {

    @Test
    void escapeCodesAndReorderingAreShownAsTheirCodes() {
        assertThat(SafeText.block("a\u001b[2J\u009b\r\b\u202e\u2066\udb40\udc41z"))
                .isEqualTo("a\\u001b[2J\\u009b\\u000d\\u0008\\u202e\\u2066\\udb40\\udc41z");
    }

    @Test
    void ordinaryTextOfAnyScriptIsKept() {
        String text = "naïve 模型 نموذج 👩\u200d💻\n\tindented";

        assertThat(SafeText.block(text)).isEqualTo(text);
    }

    @Test
    void aNameCannotStartALineOrBeCutInsideACharacter() {
        assertThat(SafeText.line("model\r\nNOT FLAGGED: fine")).isEqualTo("model NOT FLAGGED: fine");
        assertThat(SafeText.line("😀".repeat(9), 5)).isEqualTo("😀😀...");
    }

    @Property(seed = "7", tries = 300)
    void jsonIsSafeAndReadsBackTheSame(@ForAll String text) {
        String hostile = text + "\\\u202e\u009b";
        StringWriter out = new StringWriter();

        new Terminal(new PrintWriter(out), new PrintWriter(new StringWriter())).json(hostile);

        assertThat(out.toString().strip()).doesNotContainPattern("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");
        assertThat(Json.read(out.toString(), String.class)).isEqualTo(hostile);
    }

    @Test
    void aLogGetsOneLineForEachQuarter() {
        StringWriter err = new StringWriter();
        ProgressBars bars = new ProgressBars(new PrintWriter(err), false);

        for (int done = 0; done <= 200; done++) {
            bars.show("model", done, 200);
        }

        assertThat(err.toString().lines()).hasSize(5).endsWith("model [####################] 200/200");
        assertThat(err.toString()).doesNotContain("\u001b");
    }

    @Test
    void aTerminalGetsItsBarsRedrawnWithinEightyColumns() {
        StringWriter err = new StringWriter();
        ProgressBars bars = new ProgressBars(new PrintWriter(err), true);
        List<ProgressBars.Bar> two = List.of(
                new ProgressBars.Bar("x".repeat(99), 1, 2, "y".repeat(99)), new ProgressBars.Bar("b", 0, 2, ""));

        bars.show(two);
        bars.show(two);

        assertThat(err.toString()).containsOnlyOnce("\u001b[A\u001b[A");
        assertThat(err.toString().replaceAll("\u001b\\[.", "").lines()).allMatch(line -> line.length() < 80);
    }
}
