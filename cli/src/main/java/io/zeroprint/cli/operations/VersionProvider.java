package io.zeroprint.cli.operations;

import io.zeroprint.contracts.Json;
import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** The release's version, from the manifest of a module's jar. */
public final class VersionProvider implements IVersionProvider {
    static String number() {
        return Objects.requireNonNullElse(Json.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    @Override
    public String[] getVersion() {
        return new String[] {"zeroprint " + number()};
    }
}
