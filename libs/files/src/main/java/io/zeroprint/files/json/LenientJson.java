package io.zeroprint.files.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zeroprint.core.BadInputException;
import io.zeroprint.files.input.FileLimits;
import io.zeroprint.files.input.FileSource;
import java.io.IOException;

/** JSON as people write it: comments and trailing commas pass, a repeated key does not. */
public final class LenientJson {
    private static final StreamReadConstraints CONSTRAINTS =
            StreamReadConstraints.builder().maxNestingDepth(FileLimits.NESTING).build();

    public static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(CONSTRAINTS)
            .build());

    private LenientJson() {}

    /** The value that starts at the parser's current token. Unlike Jackson's, it keeps how numbers were written. */
    public static JsonNode value(JsonParser parser) throws IOException {
        if (parser.isExpectedStartObjectToken()) {
            ObjectNode fields = MAPPER.createObjectNode();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                fields.set(name, value(parser));
            }
            return fields;
        }
        if (parser.isExpectedStartArrayToken()) {
            ArrayNode items = MAPPER.createArrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        return parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
                ? new VerbatimNumberNode(parser.getText())
                : MAPPER.readTree(parser);
    }

    /** Jackson's complaint, without its advice to programmers, or a bare word, which might be a key. */
    public static BadInputException fault(FileSource file, JsonParser parser, JsonProcessingException e) {
        JsonLocation place = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
        String cause = e.getOriginalMessage();
        if (e instanceof StreamConstraintsException && cause.contains("nesting")) {
            cause = "values are nested deeper than the limit of " + FileLimits.NESTING;
        } else if (cause.startsWith("Unexpected character ('`'")) {
            cause = "a Markdown code fence is not JSON; remove the lines with ```";
        } else if (cause.startsWith("Unrecognized token")) {
            cause = "not valid JSON: text needs double quotes, and true, false and null are lower case";
        } else {
            cause = "not valid JSON: " + cause.replaceFirst("(?s)(: enable `| \\((start|for) |, from `).*", "");
        }
        return file.fault(place.getLineNr(), cause + ".");
    }
}
