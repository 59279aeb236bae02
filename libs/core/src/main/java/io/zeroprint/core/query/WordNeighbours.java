package io.zeroprint.core.query;

import java.util.List;

/** Finds the words that may stand in for a word. Implementations are safe for many threads. */
@FunctionalInterface
public interface WordNeighbours {
    /**
     * The nearest words, nearest first, all different, in lower case and without the word itself.
     *
     * @param word in lower case
     * @return at most {@code count} words; none for an unknown word
     */
    List<String> nearest(String word, int count);

    /** Whether the word has any neighbour. Override this where a search is slow. */
    default boolean knows(String word) {
        return !nearest(word, 1).isEmpty();
    }

    /** The greatest {@code count} that {@link #nearest} can serve. */
    default int depth() {
        return Integer.MAX_VALUE;
    }

    /** The 20 nearest words of each whole word in all-MiniLM-L6-v2's vocabulary. */
    static WordNeighbours builtIn() {
        return new WordNeighbours() {
            @Override
            public List<String> nearest(String word, int count) {
                return NeighbourTable.BUILT_IN.nearest(word, count);
            }

            @Override
            public int depth() {
                return NeighbourTable.BUILT_IN.depth();
            }
        };
    }
}
