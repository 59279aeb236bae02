package io.zeroprint.console.references;

import io.smallrye.config.ConfigMapping;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where references come from. Only the operator says so, never a caller. */
@ConfigMapping(prefix = "zeroprint.references")
interface ReferencesConfig {
    /** An address or a folder to install references from, in place of where they are published. */
    Optional<String> mirror();

    /** JSON files with the pins of further references, separated by commas. */
    Optional<List<Path>> pins();
}
