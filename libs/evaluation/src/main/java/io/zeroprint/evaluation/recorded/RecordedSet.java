package io.zeroprint.evaluation.recorded;

import io.zeroprint.core.BadInputException;
import io.zeroprint.files.InputFile;
import io.zeroprint.files.Row;
import io.zeroprint.files.Tables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A folder of recorded replies: models.csv, and responses.jsonl.gz or responses.jsonl. */
public record RecordedSet(List<RecordedModel> models, SortedMap<Place, Prompt> prompts) {
    private static final List<String> COLUMNS = List.of("model", "group", "variant", "prompt", "sample", "text");

    /** Ordered whatever the order of the file's lines; shorter names come first, so that numbers are in order. */
    public record Place(String group, int variant) {
        static final Comparator<Place> ORDER = Comparator.<Place>comparingInt(place -> place.group.length())
                .thenComparing(Place::group)
                .thenComparingInt(Place::variant);
    }

    /** @param replies by model, and then by sample */
    public record Prompt(String text, long line, Map<String, SortedMap<Integer, Reply>> replies) {}

    /** A blank text is a missing sample. */
    public record Reply(String text, @Nullable Integer tokens, long line) {}

    public static RecordedSet read(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is not a folder; name one with models.csv and responses.jsonl.gz.");
        }
        RecordedSet set = new RecordedSet(RecordedModel.read(folder.resolve("models.csv")), new TreeMap<>(Place.ORDER));
        Path packed = folder.resolve("responses.jsonl.gz");
        Path plain = folder.resolve("responses.jsonl");
        Path file = Files.exists(plain) && !Files.exists(packed) ? plain : packed;
        Map<String, Boolean> replied = new HashMap<>();
        set.models.forEach(model -> replied.put(model.name(), false));
        Tables.forEach(InputFile.of(file), COLUMNS, row -> {
            String model = row.text("model");
            if (!replied.containsKey(model)) {
                throw row.fault("the model " + model + " is not in models.csv.");
            }
            replied.merge(model, !set.add(model, row).text().isBlank(), Boolean::logicalOr);
        });
        for (RecordedModel model : set.models) {
            if (!replied.getOrDefault(model.name(), false)) {
                throw model.row().fault("the model " + model.name() + " has no replies in " + file.getFileName() + ".");
            }
        }
        return set;
    }

    private Reply add(String model, Row row) {
        String text = row.verbatim("prompt");
        if (text.isBlank()) {
            throw row.fault("there is no value for \"prompt\".");
        }
        if (!row.has("text")) {
            throw row.fault("there is no \"text\"; write a missing reply as \"text\": null.");
        }
        Place place = new Place(row.text("group"), count(row, "variant"));
        Prompt prompt = prompts.computeIfAbsent(place, key -> new Prompt(text, row.line(), new HashMap<>()));
        if (!prompt.text.equals(text)) {
            throw row.fault("group " + place.group + ", variant " + place.variant + " has another prompt on line "
                    + prompt.line + "; every model must have been asked the same.");
        }
        Integer tokens = row.optional("tokens").isPresent() ? count(row, "tokens") : null;
        Reply reply = new Reply(row.verbatim("text"), tokens, row.line());
        Reply earlier =
                prompt.replies.computeIfAbsent(model, key -> new TreeMap<>()).put(count(row, "sample"), reply);
        if (earlier != null) {
            throw row.fault("this model, group, variant and sample are already on line " + earlier.line + ".");
        }
        return reply;
    }

    private static int count(Row row, String column) {
        int value = row.integer(column);
        if (value < 0) {
            throw row.fault(column + " must be 0 or more, not " + value + ".");
        }
        return value;
    }
}
