package io.zeroprint.prober.wire;

import com.fasterxml.jackson.databind.JsonNode;
import io.zeroprint.contracts.endpoint.Template;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Any JSON endpoint, through the target's template and pointer. */
final class TemplateAdapter implements Adapter {
    @Override
    public Set<Knob> knobs(Ask ask) {
        Set<String> slots = Template.slots(template(ask));
        Set<Knob> knobs = EnumSet.allOf(Knob.class);
        knobs.removeIf(knob -> !slots.contains(knob.camel));
        return knobs;
    }

    @Override
    public JsonNode body(Ask ask, Map<Knob, Number> knobs) {
        Map<String, @Nullable Object> values = new HashMap<>();
        values.put("prompt", ask.prompt());
        values.put("system", ask.system());
        values.put("model", ask.model());
        values.put("maxTokens", ask.maxTokens());
        knobs.forEach((knob, value) -> values.put(knob.camel, value));
        return Objects.requireNonNull(Template.fill(template(ask), values));
    }

    @Override
    public @Nullable Answer read(Ask ask, JsonNode body) {
        JsonNode found = body.at(Objects.requireNonNull(ask.target().textPointer()));
        String text = Fields.text(found);
        if (text.isEmpty() && !found.isTextual() && !found.isNull()) {
            return null;
        }
        return new Answer(text, null, Fields.openAiUsage(body), Fields.origin(body));
    }

    private static JsonNode template(Ask ask) {
        return Objects.requireNonNull(ask.target().template());
    }
}
