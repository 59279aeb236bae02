package io.zeroprint.console.pages;

import io.zeroprint.console.ReferenceInstalls;
import io.zeroprint.contracts.v1.Api;
import io.zeroprint.core.query.Preset;
import io.zeroprint.platform.reference.ReferenceStatus;
import io.zeroprint.platform.store.Corpora;
import io.zeroprint.platform.store.Library;
import io.zeroprint.platform.store.LibraryEntry;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What the forms offer to choose from. */
record Choices(
        List<Option> fingerprints, List<Library.Panel> panels, List<Option> corpora, List<ReferenceStatus> references) {

    static Choices of(Library library, Corpora corpora, ReferenceInstalls references) {
        return new Choices(
                library.entries().stream().map(Choices::option).toList(),
                library.panels(),
                Option.named(corpora.names()),
                references.list().stream()
                        .filter(status -> !status.models().isEmpty())
                        .toList());
    }

    /** All that can be a source or a suspect: the library's fingerprints, then the installed references' models. */
    public List<Option> models() {
        return Stream.concat(
                        fingerprints.stream(),
                        references.stream().flatMap(reference -> Option.named(reference.models()).stream()))
                .toList();
    }

    public List<Option> referenceNames() {
        return Option.named(references.stream().map(ReferenceStatus::name).toList());
    }

    /** All that a request's panel may name. */
    public List<Option> panelNames() {
        List<Option> saved =
                Option.named(panels.stream().map(Library.Panel::name).toList());
        return Stream.concat(saved.stream(), fingerprints.stream()).toList();
    }

    public List<Option> presets() {
        return Option.named(Arrays.stream(Preset.values())
                .map(preset -> preset.method().preset())
                .toList());
    }

    public List<Option> apis() {
        return Arrays.stream(Api.values())
                .map(api -> new Option(api.wireName(), label(api)))
                .toList();
    }

    private static Option option(LibraryEntry entry) {
        return new Option(entry.name(), entry.name() + " (" + entry.method().preset() + ")");
    }

    private static String label(Api api) {
        return switch (api) {
            case OPENAI -> "OpenAI-style chat";
            case OPENAI_COMPLETIONS -> "OpenAI completions";
            case OPENAI_RESPONSES -> "OpenAI responses";
            case AZURE -> "Azure OpenAI";
            case ANTHROPIC -> "Anthropic";
            case GEMINI -> "Gemini";
            case OLLAMA -> "Ollama";
            case TGI -> "Hugging Face TGI";
            case HTTP -> "Other HTTP";
        };
    }
}
