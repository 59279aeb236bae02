package io.zeroprint.prober.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** OpenAI's legacy completions, which base models are served under. */
final class CompletionsAdapter implements Adapter {
    @Override
    public Set<Knob> knobs(Ask ask) {
        return KnownHosts.knobs(ask.endpoint());
    }

    @Override
    public JsonNode body(Ask ask, Map<Knob, Number> knobs) {
        return Fields.putKnobs(
                Fields.withModel(ask).put("prompt", ask.systemAndPrompt()).put("max_tokens", ask.maxTokens()), knobs);
    }

    @Override
    public @Nullable Answer read(Ask ask, JsonNode body) {
        JsonNode choice = body.path("choices").path(0);
        String finish = choice.path("finish_reason").textValue();
        if (!choice.has("text") && Answer.Ending.of(finish) == Answer.Ending.COMPLETE) {
            return null;
        }
        return new Answer(Fields.text(choice.path("text")), finish, Fields.openAiUsage(body), Fields.origin(body));
    }
}
