package io.zeroprint.prober.wire;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the fields that an error says the endpoint does not take. A value out of range is the user's to correct. */
final class RefusedFields {
    private static final Pattern REFUSAL = Pattern.compile("(?i)unsupported|(not|n't) (be )?support|unknown|unrecogni"
            + "|unexpected|not (permitted|allowed|enabled|available|accepted)|extra.(input|field|forbidden)"
            + "|additional propert|deprecated|no longer|removed|cannot both|only be set to|only the default");
    /** What an error offers in place of the refused field, to the end of its sentence. */
    private static final Pattern OFFER =
            Pattern.compile("(?is)(?<!not |non-)\\b(?:expected (?:one of|[`'\"])|did you mean"
                    + "|use \\S{1,40} instead|(?:supported|allowed|valid|accepted|available|permitted|known|expected)"
                    + " (?:field|param|argument|option|key|propert)\\w*(?::| are| include)).*?(?:[.?]\\s|;|$)");

    private RefusedFields() {}

    /** Only fields that were sent and are not yet known, so learning always ends. */
    static Set<String> in(ApiError error, Request request) {
        boolean refusal =
                REFUSAL.matcher(error.message() + " " + error.labels()).find();
        String named = error.param() == null || error.param().isBlank()
                ? OFFER.matcher(error.message()).replaceAll(" ")
                : error.param();
        Set<String> refused = new HashSet<>();
        request.knobs.keySet().stream()
                // Many servers lack these two, and each words it in its own way.
                .filter(knob -> refusal || knob == Knob.TOP_K || knob == Knob.SEED)
                .filter(knob -> knob.mentionedIn(named))
                .forEach(knob -> refused.add(knob.camel));
        if (error.message().contains("both") && refused.contains(Knob.TOP_P.camel)) {
            refused.remove(Knob.TEMPERATURE.camel);
        }
        List<String> caps = List.of(ChatAdapter.OLD_CAP, ChatAdapter.NEW_CAP);
        if (refusal
                && request.adapter instanceof ChatAdapter
                && caps.stream().noneMatch(request.ask.refused()::contains)) {
            caps.stream()
                    .filter(cap -> request.body.has(cap) && named.contains(cap))
                    .forEach(refused::add);
        }
        return refused;
    }
}
