package io.zeroprint.console.report;

import java.util.Locale;

/** An audit's state or outcome, as a badge: its words, and the style sheet's class. */
public record State(String label, String tone) {

    /** @param name as the API spells it, such as {@code NOT_FLAGGED} */
    public static State of(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return new State(name.charAt(0) + lower.substring(1).replace('_', ' '), lower.replace('_', '-'));
    }
}
