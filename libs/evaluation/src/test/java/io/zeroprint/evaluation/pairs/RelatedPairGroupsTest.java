package io.zeroprint.evaluation.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zeroprint.evaluation.recorded.RecordedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RelatedPairGroupsTest {
    @Test
    void relatedPairsOfTwoPublishedModelsAreReportedApart(@TempDir Path folder) throws IOException {
        List<RecordedModel> models = RecordedModel.read(Files.writeString(folder.resolve("models.csv"), """
                model,lineage,origin
                base,a,published
                ours,a,lab
                instruct,a,Published
                stranger,b,published
                """));
        RelatedPairGroups subsets = new RelatedPairGroups(models);
        PanelTrial trial = new PanelTrial(models, List.of());

        assertThat(subsets.technique(RelatedPairGroups.FIRST_TECHNIQUE)).isEqualTo("both published");
        int[] places = subsets.of(trial)[RelatedPairGroups.FIRST_TECHNIQUE];
        assertThat(places).hasSize(1);
        assertThat(trial.pairs().get(places[0])).isEqualTo(new PanelTrial.Pair(0, 2, true));
    }
}
