package io.zeroprint.e2e;

import io.zeroprint.testing.Scratch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The packaged command, as a user runs it: a launcher, a working folder and an environment. */
record Command(Path launcher, Path folder, Map<String, String> environment) {
    static final Path ROOT = Path.of(System.getProperty("zeroprint.root"));

    /** The checkout's command, on an empty data folder of its own. */
    static Command fresh() {
        Path folder = Scratch.folder("e2e");
        return new Command(
                ROOT.resolve("zeroprint"),
                folder,
                Map.of("ZEROPRINT_HOME", folder.resolve("home").toString(), "ZEROPRINT_NO_BUILD", "1"));
    }

    Command with(String variable, String value) {
        return with(Map.of(variable, value));
    }

    Command with(Map<String, String> variables) {
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(variables);
        return new Command(launcher, folder, all);
    }

    Path home() {
        return Path.of(environment.get("ZEROPRINT_HOME"));
    }

    /** Runs it to its end. An argument that is a list stands for its elements. */
    Run run(Object... arguments) {
        return start(arguments).await();
    }

    Run start(Object... arguments) {
        List<String> line = new ArrayList<>(List.of(launcher.toString()));
        for (Object argument : arguments) {
            if (argument instanceof List<?> several) {
                several.forEach(each -> line.add(each.toString()));
            } else {
                line.add(argument.toString());
            }
        }
        ProcessBuilder process = new ProcessBuilder(line).directory(folder.toFile());
        // The developer's own servers and keys are not the tests'.
        process.environment()
                .keySet()
                .removeIf(name -> name.matches("(ZEROPRINT|KAFKA|QUARKUS)_.*") && !name.equals("ZEROPRINT_CACHE"));
        process.environment().putAll(environment);
        return new Run(process);
    }
}
