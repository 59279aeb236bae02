package io.zeroprint.contracts.v1;

import static java.util.Objects.requireNonNullElse;

import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.query.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request's changes to a preset; see {@link Method} for the numbers.
 *
 * @param corpus the name of an uploaded corpus to draw the base queries from
 * @param queries a whole query set, made elsewhere, to use as it is
 */
public record MethodRequest(
        @Nullable String preset,
        @Nullable Integer baseQueries,
        @Nullable Integer perturbations,
        @Nullable Integer repeats,
        @Nullable Integer controls,
        @Nullable Integer replacedWords,
        @Nullable Integer neighbours,
        @Nullable Double alpha,
        @Nullable Long seed,
        @Nullable SamplingRequest sampling,
        @Nullable String corpus,
        @Nullable List<Query> queries) {

    public static final MethodRequest DEFAULTS =
            new MethodRequest(null, null, null, null, null, null, null, null, null, null, null, null);

    /** The named preset, or {@code paper}, with these changes. */
    public Method resolve() {
        return applyTo((preset == null ? Preset.PAPER : Preset.named(preset)).method());
    }

    public Method applyTo(Method base) {
        return new Method(
                requireNonNullElse(preset, base.preset()),
                requireNonNullElse(baseQueries, base.baseQueries()),
                requireNonNullElse(perturbations, base.perturbations()),
                requireNonNullElse(repeats, base.repeats()),
                requireNonNullElse(controls, base.controls()),
                requireNonNullElse(replacedWords, base.replacedWords()),
                requireNonNullElse(neighbours, base.neighbours()),
                requireNonNullElse(alpha, base.alpha()),
                requireNonNullElse(seed, base.seed()),
                sampling == null ? base.sampling() : sampling.applyTo(base.sampling()));
    }
}
