package io.zeroprint.cli.output;

import io.zeroprint.cli.advice.TypedCommand;
import io.zeroprint.cli.text.Terminal;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The mixin for {@code --json}, and a command's way to its terminal. */
public final class OutputOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Option(names = "--json", description = "Print the result as JSON, alone on standard output.")
    public boolean json;

    public Terminal terminal() {
        return Terminal.of(spec);
    }

    public TypedCommand typed() {
        return TypedCommand.of(spec);
    }

    /** Prints {@code result} as JSON, or else has {@code forPeople} print it. */
    public void print(Object result, Consumer<Terminal> forPeople) {
        if (json) {
            terminal().json(result);
        } else {
            forPeople.accept(terminal());
        }
    }
}
