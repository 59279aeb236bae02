package io.zeroprint.evaluation;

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
 * A row of models.csv, with each label in its first {@link Spellings spelling}.
 *
 * @param kin a wider group than the lineage; a pair within it is neither related nor unrelated
 * @param release equal for models with the same weights
 */
record Model(
        String name,
        String lineage,
        String kin,
        @Nullable String release,
        @Nullable String technique,
        Row row) {

    static List<Model> read(Path file) {
        Map<String, Model> models = new LinkedHashMap<>();
        Map<String, Model> firstOfLineage = new HashMap<>();
        Spellings spellings = new Spellings();
        for (Row row : Tables.read(InputFile.of(file), "model", "lineage")) {
            Model model = of(row, spellings);
            Model same = models.putIfAbsent(model.name, model);
            if (same != null) {
                throw row.fault("the model " + model.name + " is already on line " + same.row.line() + ".");
            }
            Model first = firstOfLineage.computeIfAbsent(model.lineage, lineage -> model);
            if (!first.kin.equals(model.kin)) {
                throw row.fault("the lineage " + model.lineage + " has the kin " + model.kin + " here, but " + first.kin
                        + " on line " + first.row.line() + ".");
            }
        }
        List<Model> all = List.copyOf(models.values());
        if (all.isEmpty()) {
            throw new BadInputException(file + ": there are no models below the header.");
        }
        Model last = all.get(all.size() - 1);
        if (all.stream().allMatch(model -> model.kin.equals(last.kin))) {
            String group = firstOfLineage.size() == 1 ? "lineage" : "kin";
            throw last.row.fault(
                    "up to this last line there is only one " + group + ", " + last.kin + ", so no pair is unrelated.");
        }
        return all;
    }

    boolean relatedTo(Model other) {
        return lineage.equals(other.lineage);
    }

    boolean unrelatedTo(Model other) {
        return !kin.equals(other.kin);
    }

    boolean sharesWeightsWith(Model other) {
        return release != null && release.equals(other.release);
    }

    /** Whether it is as its maker released it, and not derived for the sake of the set. */
    boolean published() {
        return row.optional("origin").filter("published"::equalsIgnoreCase).isPresent();
    }

    private static Model of(Row row, Spellings spellings) {
        String lineage = spellings.of(row.text("lineage"));
        return new Model(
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
