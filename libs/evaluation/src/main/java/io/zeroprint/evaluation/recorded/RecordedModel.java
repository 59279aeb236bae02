package io.zeroprint.evaluation.recorded;

import io.zeroprint.core.BadInputException;
import io.zeroprint.files.InputFile;
import io.zeroprint.files.Row;
import io.zeroprint.files.Tables;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row of models.csv, with each label in its first {@link LabelSpellings spelling}.
 *
 * @param kin a wider group than the lineage; a pair within it is neither related nor unrelated
 * @param release equal for models with the same weights
 */
public record RecordedModel(
        String name,
        String lineage,
        String kin,
        @Nullable String release,
        @Nullable String technique,
        Row row) {

    public static List<RecordedModel> read(Path file) {
        Map<String, RecordedModel> models = new LinkedHashMap<>();
        Map<String, RecordedModel> firstOfLineage = new HashMap<>();
        LabelSpellings spellings = new LabelSpellings();
        for (Row row : Tables.read(InputFile.of(file), "model", "lineage")) {
            RecordedModel model = of(row, spellings);
            RecordedModel same = models.putIfAbsent(model.name, model);
            if (same != null) {
                throw row.fault("the model " + model.name + " is already on line " + same.row.line() + ".");
            }
            RecordedModel first = firstOfLineage.computeIfAbsent(model.lineage, lineage -> model);
            if (!first.kin.equals(model.kin)) {
                throw row.fault("the lineage " + model.lineage + " has the kin " + model.kin + " here, but " + first.kin
                        + " on line " + first.row.line() + ".");
            }
        }
        List<RecordedModel> all = List.copyOf(models.values());
        if (all.isEmpty()) {
            throw new BadInputException(file + ": there are no models below the header.");
        }
        RecordedModel last = all.get(all.size() - 1);
        if (all.stream().allMatch(model -> model.kin.equals(last.kin))) {
            String group = firstOfLineage.size() == 1 ? "lineage" : "kin";
            throw last.row.fault(
                    "up to this last line there is only one " + group + ", " + last.kin + ", so no pair is unrelated.");
        }
        return all;
    }

    public boolean relatedTo(RecordedModel other) {
        return lineage.equals(other.lineage);
    }

    public boolean unrelatedTo(RecordedModel other) {
        return !kin.equals(other.kin);
    }

    public boolean sharesWeightsWith(RecordedModel other) {
        return release != null && release.equals(other.release);
    }

    /** Whether it is as its maker released it, and not derived for the sake of the set. */
    public boolean published() {
        return row.optional("origin").filter("published"::equalsIgnoreCase).isPresent();
    }

    private static RecordedModel of(Row row, LabelSpellings spellings) {
        String lineage = spellings.of(row.text("lineage"));
        return new RecordedModel(
                row.text("model"),
                lineage,
                row.optional("kin").map(spellings::of).orElse(lineage),
                row.optional("release").map(spellings::of).orElse(null),
                row.optional("technique")
                        .or(() -> row.optional("relation"))
                        .map(spellings::of)
                        .orElse(null),
                row);
    }
}
