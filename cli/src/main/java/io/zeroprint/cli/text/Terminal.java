package io.zeroprint.cli.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.zeroprint.contracts.Json;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine.Model.CommandSpec;

/** Standard output for results, standard error for the rest. Everything printed passes through {@link SafeText}. */
public final class Terminal {
    private static final int PARAGRAPH_WIDTH = 100;

    private final PrintWriter out;
    private final PrintWriter err;

    public Terminal(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    public static Terminal of(CommandSpec spec) {
        return new Terminal(spec.commandLine().getOut(), spec.commandLine().getErr());
    }

    /** A line of the result. Line feeds are kept: pass untrusted parts through {@link SafeText#line} first. */
    public void line(String text) {
        out.println(SafeText.block(text));
        out.flush();
    }

    public void line() {
        line("");
    }

    /** Text wrapped at its spaces, after {@code lead} and indented under it. */
    public void paragraph(String lead, String text) {
        StringBuilder line = new StringBuilder(lead);
        for (String word : SafeText.line(text).split(" ", -1)) {
            if (line.length() > lead.length() && line.length() + word.length() >= PARAGRAPH_WIDTH) {
                line(line.toString());
                line = new StringBuilder(" ".repeat(lead.length()));
            }
            line.append(line.length() > lead.length() ? " " : "").append(word);
        }
        line(line.toString());
    }

    /** The value as JSON. The escapes of {@link SafeText} are JSON's own, so a parser reads the same value back. */
    public void json(Object value) {
        try {
            line(Json.MAPPER
                    .writerWithDefaultPrettyPrinter()
                    .writeValueAsString(value)
                    .replace("\r\n", "\n"));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A line on standard error. */
    public void note(String text) {
        err.println(SafeText.block(text));
        err.flush();
    }

    /** Bars on standard error. The launcher says whether that is a terminal, which Java cannot tell. */
    public ProgressBars progress() {
        return new ProgressBars(err, Boolean.getBoolean("zeroprint.terminal"));
    }
}
