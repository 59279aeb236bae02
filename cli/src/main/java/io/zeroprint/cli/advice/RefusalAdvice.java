package io.zeroprint.cli.advice;

import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A refusal in the user's own options, ending with the command to run next. */
public final class RefusalAdvice {
    private record Rule(Pattern message, BiFunction<Matcher, TypedCommand, TypedCommand> command) {
        Rule(String message, BiFunction<Matcher, TypedCommand, TypedCommand> command) {
            this(Pattern.compile(message), command);
        }
    }

    /** Only refusals of a well-formed request repeat what was typed. Any other may be of a key in the wrong place. */
    private static final List<Rule> RULES = List.of(
            new Rule("^budget: the plan needs (\\d+)", (found, typed) -> typed.with("--budget", found.group(1))),
            new Rule(
                    "^(source|suspect)\\S*\\.saveAs: the library already has (\\S+);",
                    (found, typed) -> renamed(found.group(1), found.group(2) + "-2", typed)),
            new Rule("^id: the audit \\S+ exists with other content", (found, typed) -> typed.without("--id"::equals)),
            new Rule(
                    "^the audit (\\S+) has not ended",
                    (found, typed) -> typed.other("audits", "cancel", found.group(1))),
            new Rule("^threshold: is not used by", (found, typed) -> typed.without("--threshold"::equals)),
            new Rule("^panel: (is required|holds only)", (found, typed) -> typed.with("--panel", "NAME,NAME")),
            new Rule(
                    "(\\S+) answered another query set \\(preset (\\w+), seed (-?\\d+)\\)", RefusalAdvice::sameQueries),
            new Rule(
                    "^method: no other fingerprint in the library answered",
                    (found, typed) -> typed.other("library", "list")),
            new Rule("^members: must all have answered", (found, typed) -> typed.other("library", "list")),
            new Rule(
                    "the library has no other fingerprint",
                    (found, typed) -> typed.other("library", "add", "NAME", "--url", "URL", "--model", "MODEL")),
            new Rule(
                    "the library has no fingerprint named|there is no fingerprint",
                    (found, typed) -> typed.other("library", "list")),
            new Rule(
                    "the library already has|in the library has this name",
                    (found, typed) -> typed.other("library", "list")),
            new Rule(
                    "no corpus has been uploaded as (\\S+)",
                    (found, typed) -> typed.other("corpus", "add", found.group(1), "FILE")),
            new Rule("there is no corpus", (found, typed) -> typed.other("corpus", "list")),
            new Rule("there is no panel", (found, typed) -> typed.other("panel", "list")),
            new Rule("there is no (installed )?reference", (found, typed) -> typed.other("reference", "list")),
            new Rule("there is no audit", (found, typed) -> typed.other("audits", "list")));

    private RefusalAdvice() {}

    /** @param message led by the request's field, where one is at fault */
    public static String complete(String message, TypedCommand typed) {
        String said = FlagNames.in(message, typed);
        if (message.matches("(?s).*\\bzeroprint [a-z].*")) {
            return said;
        }
        for (Rule rule : RULES) {
            Matcher found = rule.message().matcher(message);
            if (found.find()) {
                return said + "\nTry: " + rule.command().apply(found, typed);
            }
        }
        return said + "\nSee '" + typed.name() + " --help'.";
    }

    static TypedCommand renamed(String role, String name, TypedCommand typed) {
        return typed.takes("--url") ? typed.named(name) : typed.with("--" + role + "-save-as", name);
    }

    /** Follows the fingerprint if the user chose otherwise. If not, the fingerprints differ from one another. */
    private static TypedCommand sameQueries(Matcher found, TypedCommand typed) {
        boolean chosen = typed.value("--preset")
                        .filter(preset -> !preset.equals(found.group(2)))
                        .isPresent()
                || typed.value("--seed")
                        .filter(seed -> !seed.equals(found.group(3)))
                        .isPresent();
        return chosen
                ? typed.without(option -> option.equals("--preset") || option.equals("--seed"))
                : typed.other(
                        "library",
                        "add",
                        found.group(1) + "-2",
                        "--url",
                        "URL",
                        "--model",
                        "MODEL",
                        "--preset",
                        "PRESET");
    }
}
