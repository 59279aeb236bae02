package io.zeroprint.core.query;

/**
 * The settings of the method, every one resolved.
 *
 * @param preset the name of the {@link Preset} that supplied the defaults
 * @param baseQueries n
 * @param perturbations m, for each base query
 * @param repeats t, for each query
 * @param controls how many of the first base queries are asked once more, to notice a target that samples in spite of
 *     temperature 0
 * @param replacedWords r, in each perturbation
 * @param neighbours k, the nearest words that a replacement is drawn from
 * @param alpha the ridge penalty
 */
public record Method(
        String preset,
        int baseQueries,
        int perturbations,
        int repeats,
        int controls,
        int replacedWords,
        int neighbours,
        double alpha,
        long seed,
        Sampling sampling) {

    /** How many replies one target is asked for on this query. */
    public int repeatsOf(Query query) {
        return query.variant() == 0 && query.group() < controls ? repeats + 1 : repeats;
    }

    /** How many requests one target is sent when nothing is cached and nothing fails. */
    public int requestsFor(QuerySet querySet) {
        return querySet.queries().stream().mapToInt(this::repeatsOf).sum();
    }
}
