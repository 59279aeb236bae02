package io.zeroprint.prober.wire;

import com.fasterxml.jackson.databind.JsonNode;
import io.zeroprint.contracts.v1.Api;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One API's request and reply. Errors, limits and the cleaning of text are the same for all, and live elsewhere. */
interface Adapter {

    /** The knobs that this endpoint is not known to refuse or ignore. */
    Set<Knob> knobs(Ask ask);

    /** The body, with exactly the given knobs. */
    JsonNode body(Ask ask, Map<Knob, Number> knobs);

    /** Null when the body does not have this API's shape. */
    @Nullable
    Answer read(Ask ask, JsonNode body);

    default String authHeader() {
        return "Authorization";
    }

    default Map<String, String> headers(Ask ask) {
        return Map.of();
    }

    static Adapter of(Api api) {
        return switch (api) {
            case OPENAI -> new ChatAdapter();
            case OPENAI_COMPLETIONS -> new CompletionsAdapter();
            case OPENAI_RESPONSES -> new ResponsesAdapter();
            case AZURE -> new AzureAdapter();
            case ANTHROPIC -> new AnthropicAdapter();
            case GEMINI -> new GeminiAdapter();
            case OLLAMA -> new OllamaAdapter();
            case TGI -> new TgiAdapter();
            case HTTP -> new TemplateAdapter();
        };
    }
}
