package io.zeroprint.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.zeroprint.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The last commit, cloned from a git URL, builds itself and runs through a link from another folder. */
class GitInstallDrill {
    @Test
    void aCloneRunsTheDemo() throws IOException {
        Path programs = Scratch.folder("clone");
        Path clone = programs.resolve("my zeroprint");
        new Run(new ProcessBuilder(
                        "git",
                        "clone",
                        "--quiet",
                        "--depth=1",
                        Command.ROOT.toUri().toString(),
                        clone.toString()))
                .expect(0);
        Path link = Files.createSymbolicLink(programs.resolve("zp"), clone.resolve("zeroprint"));
        Path user = Scratch.folder("user");

        Run demo = new Command(
                        link,
                        user,
                        Map.of("ZEROPRINT_HOME", user.resolve("data").toString()))
                .run("demo")
                .expect(0);

        assertThat(demo.err()).contains("Building ZeroPrint");
        assertThat(demo.out())
                .containsSubsequence("\nFLAGGED: " + MockLlm.DERIVATIVE, "\nNOT FLAGGED: " + MockLlm.UNRELATED);
    }
}
