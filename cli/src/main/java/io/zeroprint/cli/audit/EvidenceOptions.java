package io.zeroprint.cli.audit;

import io.zeroprint.cli.client.ApiClient;
import io.zeroprint.cli.client.AuditsClient;
import io.zeroprint.cli.output.OutputFiles;
import io.zeroprint.cli.text.Terminal;
import io.zeroprint.core.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the files that an audit can leave. */
final class EvidenceOptions {
    @Option(names = "--report", paramLabel = "FILE", description = "Write the evidence report, as HTML.")
    @Nullable
    Path report;

    @Option(names = "--bundle", paramLabel = "FILE", description = "Write the zip that 'zeroprint verify' checks.")
    @Nullable
    Path bundle;

    @Option(names = "--replies", paramLabel = "FILE", description = "Write every reply, as CSV.")
    @Nullable
    Path replies;

    private record Wanted(String option, String resource, Path file) {}

    /** Refuses a path that cannot be written, before anything is paid for. */
    void check() {
        List<Path> seen = new ArrayList<>();
        for (Wanted wanted : wanted()) {
            OutputFiles.check(wanted.option, wanted.file);
            Path file = wanted.file.toAbsolutePath().normalize();
            if (seen.contains(file)) {
                throw new BadInputException(wanted.option, "names the same file as another option");
            }
            seen.add(file);
        }
    }

    void write(ApiClient api, String id, Terminal terminal) {
        for (Wanted wanted : wanted()) {
            OutputFiles.write(wanted.file, out -> api.download(AuditsClient.path(id) + wanted.resource, out));
            terminal.note("Wrote " + wanted.file);
        }
    }

    private List<Wanted> wanted() {
        List<Wanted> wanted = new ArrayList<>();
        if (report != null) {
            wanted.add(new Wanted("--report", "/report", report));
        }
        if (bundle != null) {
            wanted.add(new Wanted("--bundle", "/bundle", bundle));
        }
        if (replies != null) {
            wanted.add(new Wanted("--replies", "/replies.csv", replies));
        }
        return wanted;
    }
}
