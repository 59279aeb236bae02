package io.zeroprint.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubsetsTest {
    @Test
    void relatedPairsOfTwoPublishedModelsAreReportedApart(@TempDir Path folder) throws IOException {
        List<Model> models = Model.read(Files.writeString(folder.resolve("models.csv"), """
                model,lineage,origin
                base,a,published
                ours,a,lab
                instruct,a,Published
                stranger,b,published
                """));
        Subsets subsets = new Subsets(models);
        Trial trial = new Trial(models, List.of());

        assertThat(subsets.technique(Subsets.FIRST_TECHNIQUE)).isEqualTo("both published");
        int[] places = subsets.of(trial)[Subsets.FIRST_TECHNIQUE];
        assertThat(places).hasSize(1);
        assertThat(trial.pairs().get(places[0])).isEqualTo(new Trial.Pair(0, 2, true));
    }
}
