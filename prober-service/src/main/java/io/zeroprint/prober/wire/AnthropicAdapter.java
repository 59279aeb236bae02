package io.zeroprint.prober.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zeroprint.contracts.endpoint.TargetIdentity;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Anthropic's Messages API. */
final class AnthropicAdapter implements Adapter {
    private static final String VERSION_WITHOUT_SAMPLING = "2026-10-21";

    @Override
    public Set<Knob> knobs(Ask ask) {
        String model = String.valueOf(ask.model());
        if (version(ask).compareTo(VERSION_WITHOUT_SAMPLING) >= 0) {
            return EnumSet.noneOf(Knob.class);
        }
        boolean oneOrTheOther = model.matches("claude-[a-z]+-[4-9].*") && Knob.TEMPERATURE.wanted(ask) != null;
        return oneOrTheOther
                ? EnumSet.of(Knob.TEMPERATURE, Knob.TOP_K)
                : EnumSet.of(Knob.TEMPERATURE, Knob.TOP_P, Knob.TOP_K);
    }

    @Override
    public JsonNode body(Ask ask, Map<Knob, Number> knobs) {
        ObjectNode body = Fields.withModel(ask).put("max_tokens", ask.maxTokens());
        body.set("messages", Fields.messages(null, ask.prompt()));
        if (ask.system() != null) {
            body.put("system", ask.system());
        }
        return Fields.putKnobs(body, knobs);
    }

    @Override
    public @Nullable Answer read(Ask ask, JsonNode body) {
        if (!body.has("content")) {
            return null;
        }
        JsonNode usage = body.path("usage");
        return new Answer(
                Fields.text(body.path("content")),
                body.path("stop_reason").textValue(),
                new Answer.Usage(
                        Fields.count(usage, "input_tokens", "cache_creation_input_tokens", "cache_read_input_tokens"),
                        Fields.count(usage, "output_tokens")),
                Fields.origin(body));
    }

    @Override
    public String authHeader() {
        return "x-api-key";
    }

    @Override
    public Map<String, String> headers(Ask ask) {
        return Map.of("anthropic-version", version(ask));
    }

    private static String version(Ask ask) {
        return Objects.requireNonNullElse(ask.target().apiVersion(), TargetIdentity.ANTHROPIC_VERSION);
    }
}
