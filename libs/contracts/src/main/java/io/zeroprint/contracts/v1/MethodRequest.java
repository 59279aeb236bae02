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
 * @param reference for the preset {@code facts}: the installed reference whose questions are asked
 * @param questions private questions for {@code facts}, judged by the request's panel, or the sheet of {@code trap}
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
        @Nullable List<Query> queries,
        @Nullable String reference,
        @Nullable List<Question> questions) {

    public static final MethodRequest DEFAULTS =
            new MethodRequest(null, null, null, null, null, null, null, null, null, null, null, null);

    public MethodRequest(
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
        this(
                preset,
                baseQueries,
                perturbations,
                repeats,
                controls,
                replacedWords,
                neighbours,
                alpha,
                seed,
                sampling,
                corpus,
                queries,
                null,
                null);
    }

    /** The preset that it names. A reference or questions imply {@code facts}, and traps {@code trap}. */
    public @Nullable String presetAskedFor() {
        if (preset != null || (reference == null && questions == null)) {
            return preset;
        }
        boolean traps = questions != null
                && questions.stream().anyMatch(each -> each != null && Question.TRAP.equals(each.kind()));
        return (traps ? Preset.TRAP : Preset.FACTS).method().preset();
    }

    /** The preset asked for, or {@code paper}, with these changes. */
    public Method resolve() {
        String name = presetAskedFor();
        return applyTo((name == null ? Preset.PAPER : Preset.named(name)).method());
    }

    public Method applyTo(Method base) {
        return new Method(
                requireNonNullElse(presetAskedFor(), base.preset()),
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
