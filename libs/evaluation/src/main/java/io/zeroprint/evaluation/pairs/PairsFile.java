package io.zeroprint.evaluation.pairs;

import io.zeroprint.evaluation.pairs.PairScoring.Scores;
import io.zeroprint.evaluation.recorded.RecordedModel;
import io.zeroprint.files.CsvWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One CSV row for each pair and scorer. With several panels a last column numbers them from 1. */
public final class PairsFile {
    private final CsvWriter csv;
    private final List<RecordedModel> models;
    private final boolean numbered;

    public PairsFile(Appendable out, List<RecordedModel> models, boolean numbered) {
        this.csv = new CsvWriter(out);
        this.models = models;
        this.numbered = numbered;
        write(new ArrayList<>(List.of("source", "suspect", "scorer", "similarity", "outcome")), "panel");
    }

    public void add(int panel, PanelTrial trial, String scorer, Scores scores) {
        for (int i = 0; i < trial.pairs().size(); i++) {
            List<@Nullable Object> cells = new ArrayList<>();
            cells.add(models.get(trial.pairs().get(i).source()).name());
            cells.add(models.get(trial.pairs().get(i).suspect()).name());
            cells.add(scorer);
            cells.add(Double.isNaN(scores.similarities()[i]) ? null : scores.similarities()[i]);
            cells.add(scores.decisions().length == 0 ? null : scores.decisions()[i]);
            write(cells, panel);
        }
    }

    private void write(List<@Nullable Object> cells, Object panel) {
        if (numbered) {
            cells.add(panel);
        }
        csv.row(cells);
    }
}
