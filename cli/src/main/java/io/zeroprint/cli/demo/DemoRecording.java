package io.zeroprint.cli.demo;

import io.zeroprint.files.InputFile;
import io.zeroprint.files.Row;
import io.zeroprint.files.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The replies that {@code python -m lab.demo} recorded. */
public record DemoRecording(List<Model> models, List<Reply> replies) {

    /** @param role source, derivative or unrelated */
    public record Model(String name, String role, String description) {}

    public record Reply(String model, String prompt, String text, int tokens) {}

    /** @param folder on the class path, such as {@code /demo} */
    public static DemoRecording load(String folder) {
        return new DemoRecording(
                rows(folder + "/models.csv").stream()
                        .map(row -> new Model(row.text("model"), row.text("role"), row.text("description")))
                        .toList(),
                rows(folder + "/responses.jsonl.gz").stream()
                        .map(row -> new Reply(
                                row.text("model"), row.verbatim("prompt"), row.verbatim("text"), row.integer("tokens")))
                        .toList());
    }

    public Model withRole(String role) {
        return models.stream()
                .filter(model -> model.role().equals(role))
                .findFirst()
                .orElseThrow();
    }

    private static List<Row> rows(String name) {
        try (InputStream in = Objects.requireNonNull(DemoRecording.class.getResourceAsStream(name))) {
            return Tables.read(InputFile.of(name, in), "model");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
