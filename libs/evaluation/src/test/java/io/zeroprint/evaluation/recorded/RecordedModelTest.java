package io.zeroprint.evaluation.recorded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedModelTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"gpt 2", "GPT\u00a02", "GPT  2", "gpt-2", "GPT\u20112", "gpt_2", "gpt2", "GPT\u200b 2", "ＧＰＴ ２"})
    void anotherSpellingIsTheSameLineageKinAndRelease(String spelling) throws IOException {
        List<RecordedModel> models =
                read("a,GPT 2,,GPT 2", "b," + spelling + ",," + spelling, "c,distilled," + spelling + ",");

        assertThat(models.get(0).relatedTo(models.get(1))).isTrue();
        assertThat(models.get(0).sharesWeightsWith(models.get(1))).isTrue();
        assertThat(models.get(0).unrelatedTo(models.get(2))).isFalse();
        assertThat(models.get(0).unrelatedTo(models.get(3))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"qwen2-7b,qwen-27b", "phi-1.5,phi-15", "command-r,command-r+", "通义,文心"})
    void otherLineagesStayApart(String first, String second) throws IOException {
        List<RecordedModel> models = read("a," + first + ",,", "b," + second + ",,");

        assertThat(models.get(0).unrelatedTo(models.get(1))).isTrue();
    }

    private List<RecordedModel> read(String... rows) throws IOException {
        String table = "model,lineage,kin,release\n" + String.join("\n", rows) + "\nz,other,,\n";
        return RecordedModel.read(Files.writeString(folder.resolve("models.csv"), table));
    }
}
