package io.zeroprint.prober.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A reply's body as JSON.
 *
 * @param values one, or several from a server that streams lines; none when the body is blank, cut or not JSON
 */
record Body(List<JsonNode> values, boolean pastLimits) {
    static final int MAX_DEPTH = 64;

    private static final ObjectMapper LENIENT = new ObjectMapper(JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build());

    static Body parse(String text) {
        List<JsonNode> values = new ArrayList<>();
        try (JsonParser parser = LENIENT.createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
            while (parser.nextToken() != null) {
                values.add(LENIENT.readTree(parser));
            }
            return new Body(values, false);
        } catch (IOException e) {
            return new Body(List.of(), e instanceof StreamConstraintsException);
        }
    }
}
