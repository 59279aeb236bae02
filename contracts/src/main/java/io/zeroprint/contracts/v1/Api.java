package io.zeroprint.contracts.v1;

import com.fasterxml.jackson.annotation.JsonValue;

/** The wire protocol of a target. */
public enum Api {
    OPENAI("openai"),
    OPENAI_COMPLETIONS("openai-completions"),
    OPENAI_RESPONSES("openai-responses"),
    AZURE("azure"),
    ANTHROPIC("anthropic"),
    GEMINI("gemini"),
    OLLAMA("ollama"),
    TGI("tgi"),
    HTTP("http");

    private final String wireName;

    Api(String wireName) {
        this.wireName = wireName;
    }

    @JsonValue
    public String wireName() {
        return wireName;
    }
}
