package io.zeroprint.cli;

import io.zeroprint.core.BadInputException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The environment variables that {@code --key-env} options name. Only their names are ever passed on. */
final class KeyVariables {
    private static final Pattern VARIABLE = Pattern.compile("[A-Za-z_][A-Za-z0-9_]{0,99}");

    private final Map<String, String> environment;
    private final Map<String, String> variableByCredential = new LinkedHashMap<>();

    KeyVariables(Map<String, String> environment) {
        this.environment = environment;
    }

    /** The credential's name for a variable. It is part of the reply cache's key, so it never changes. */
    String credential(String option, String variable) {
        // What was typed is not repeated: it may be the key itself.
        if (!VARIABLE.matcher(variable).matches()
                || environment.getOrDefault(variable, "").isBlank()) {
            throw new BadInputException(
                    option,
                    "no such variable is set. Give the name of an exported environment variable, such as"
                            + " OPENAI_API_KEY, without a $ and never the key itself");
        }
        String name = "env-" + variable.toLowerCase(Locale.ROOT).replace('_', '-');
        variableByCredential.put(name, variable);
        return name;
    }
}
