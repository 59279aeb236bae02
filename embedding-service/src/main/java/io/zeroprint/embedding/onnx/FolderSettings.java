package io.zeroprint.embedding.onnx;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.zeroprint.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the settings files that sentence-transformers saves, in both their older and their newer layout. */
final class FolderSettings {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int USUAL_MAX_TOKENS = 512;
    private static final String MODE_FLAG = "pooling_mode_";

    private FolderSettings() {}

    /** @param known the settings of the named model with the same files; they stand in when the folder has none */
    static TextSettings read(Path folder, Optional<TextSettings> known) throws IOException {
        JsonNode sentence = json(folder.resolve("sentence_bert_config.json"));
        JsonNode pooling = json(folder.resolve(poolingFolder(folder)).resolve("config.json"));
        if (known.isPresent() && sentence.isMissingNode() && pooling.isMissingNode()) {
            return known.get();
        }
        JsonNode model = json(folder.resolve("config_sentence_transformers.json"));
        String prefix = model.path("prompts")
                .path(model.path("default_prompt_name").asText(""))
                .asText("");
        if (!prefix.isEmpty() && !pooling.path("include_prompt").asBoolean(true)) {
            throw new BadInputException(folder + " leaves its prompt out of the pooling, which is not supported");
        }
        return new TextSettings(
                maxTokens(folder, sentence), sentence.path("do_lower_case").asBoolean(), prefix, mode(folder, pooling));
    }

    private static String poolingFolder(Path folder) throws IOException {
        String path = "1_Pooling";
        for (JsonNode module : json(folder.resolve("modules.json"))) {
            String type = module.path("type").asText().replaceFirst(".*\\.", "");
            switch (type) {
                case "Pooling" -> path = module.path("path").asText(path);
                case "Transformer", "Normalize" -> {}
                default ->
                    throw new BadInputException(folder + " has a " + type
                            + " module; only Transformer, Pooling and Normalize are supported");
            }
        }
        return path;
    }

    private static int maxTokens(Path folder, JsonNode sentence) throws IOException {
        // A tokenizer with no limit states 1e30, hence the doubles.
        double limit = sentence.path("max_seq_length").asDouble(Double.NaN);
        if (Double.isNaN(limit)) {
            limit = Math.min(
                    json(folder.resolve("tokenizer_config.json"))
                            .path("model_max_length")
                            .asDouble(USUAL_MAX_TOKENS),
                    json(folder.resolve("config.json"))
                            .path("max_position_embeddings")
                            .asDouble(USUAL_MAX_TOKENS));
        }
        if (limit < 3) {
            throw new BadInputException(folder + " limits texts to " + (int) limit + " tokens; at least 3 are needed");
        }
        return (int) limit;
    }

    private static Pooling mode(Path folder, JsonNode pooling) {
        if (pooling.isMissingNode()) {
            return Pooling.MEAN;
        }
        List<String> modes = new ArrayList<>();
        JsonNode named = pooling.path("pooling_mode");
        if (named.isTextual()) {
            modes.add(named.asText());
        }
        named.forEach(mode -> modes.add(mode.asText()));
        if (modes.isEmpty()) {
            pooling.properties().stream()
                    .filter(flag -> flag.getKey().startsWith(MODE_FLAG)
                            && flag.getValue().asBoolean())
                    .forEach(flag -> modes.add(flag.getKey().substring(MODE_FLAG.length())));
        }
        return switch (String.join(" and ", modes)) {
            // Dividing by the root of the length changes only the norm, and every vector is normalised.
            case "mean", "mean_tokens", "mean_sqrt_len_tokens" -> Pooling.MEAN;
            case "cls", "cls_token" -> Pooling.FIRST;
            case "max", "max_tokens" -> Pooling.MAX;
            case "lasttoken" -> Pooling.LAST;
            case "weightedmean", "weightedmean_tokens" -> Pooling.WEIGHTED_MEAN;
            default ->
                throw new BadInputException(
                        folder + " pools by " + modes + "; use one of mean, cls, max, lasttoken and weightedmean");
        };
    }

    private static JsonNode json(Path file) throws IOException {
        try {
            return Files.isRegularFile(file) ? JSON.readTree(Files.readAllBytes(file)) : MissingNode.getInstance();
        } catch (JsonProcessingException e) {
            throw new BadInputException(file + " is not JSON: " + e.getOriginalMessage());
        }
    }
}
