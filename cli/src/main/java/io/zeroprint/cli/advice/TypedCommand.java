package io.zeroprint.cli.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command line as it was typed. It can be changed, and prints as a line for a shell. */
public final class TypedCommand {
    /** An option with its value, a switch, or a plain word. */
    private record Argument(
            @Nullable String option, @Nullable String value) {}

    private final CommandSpec spec;
    private final List<Argument> arguments;

    private TypedCommand(CommandSpec spec, List<Argument> arguments) {
        this.spec = spec;
        this.arguments = arguments;
    }

    /** @param part the subcommand that is running, or one of its mixins, which knows only its own options */
    public static TypedCommand of(CommandSpec part) {
        CommandSpec spec = part.commandLine().getCommandSpec();
        List<String> words = spec.root().commandLine().getParseResult().originalArgs();
        List<Argument> arguments = new ArrayList<>();
        int next = 0;
        while (next < words.size()) {
            String word = words.get(next++);
            String[] parts = word.split("=", 2);
            OptionSpec option = word.startsWith("-") ? spec.findOption(parts[0]) : null;
            if (option == null) {
                arguments.add(new Argument(null, word));
            } else if (parts.length == 2) {
                arguments.add(new Argument(parts[0], parts[1]));
            } else {
                boolean valued = option.arity().min() > 0 && next < words.size();
                arguments.add(new Argument(word, valued ? words.get(next++) : null));
            }
        }
        return new TypedCommand(spec, arguments);
    }

    /** Such as {@code zeroprint library add}. */
    String name() {
        return spec.qualifiedName();
    }

    boolean takes(String option) {
        return spec.findOption(option) != null;
    }

    public boolean has(String option) {
        return arguments.stream().anyMatch(argument -> option.equals(argument.option()));
    }

    /** Empty unless the option was typed exactly once. */
    Optional<String> value(String option) {
        List<Argument> given = arguments.stream()
                .filter(argument -> option.equals(argument.option()))
                .toList();
        return given.size() == 1 ? Optional.ofNullable(given.get(0).value()) : Optional.empty();
    }

    /** With this option in place of any that was typed; a switch has no value. */
    public TypedCommand with(String option, @Nullable Object value) {
        List<Argument> changed = new ArrayList<>(without(option::equals).arguments);
        changed.add(new Argument(option, value == null ? null : value.toString()));
        return new TypedCommand(spec, changed);
    }

    public TypedCommand without(Predicate<String> options) {
        return new TypedCommand(
                spec,
                arguments.stream()
                        .filter(argument -> argument.option() == null || !options.test(argument.option()))
                        .toList());
    }

    /** With another last plain word, which is the name in {@code library add NAME}. */
    TypedCommand named(String name) {
        List<Argument> changed = new ArrayList<>(arguments);
        for (int i = changed.size() - 1; i >= 0; i--) {
            if (changed.get(i).option() == null) {
                changed.set(i, new Argument(null, name));
                break;
            }
        }
        return new TypedCommand(spec, changed);
    }

    /** Another command, for the same console. */
    public TypedCommand other(String... words) {
        TypedCommand other = new TypedCommand(
                spec, Stream.of(words).map(word -> new Argument(null, word)).toList());
        return value("--server").map(server -> other.with("--server", server)).orElse(other);
    }

    @Override
    public String toString() {
        return arguments.stream()
                .flatMap(argument -> Stream.of(argument.option(), argument.value()))
                .flatMap(Stream::ofNullable)
                .map(TypedCommand::quoted)
                .collect(Collectors.joining(" ", "zeroprint ", ""));
    }

    private static String quoted(String word) {
        return word.matches("[\\w@%+:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
