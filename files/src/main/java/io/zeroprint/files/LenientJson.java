package io.zeroprint.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.zeroprint.core.BadInputException;

/** JSON as people write it: comments and trailing commas pass, a repeated key does not. */
final class LenientJson {
    private static final StreamReadConstraints CONSTRAINTS =
            StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING).build();

    static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(CONSTRAINTS)
            .build());

    private LenientJson() {}

    /** Jackson's complaint, without its advice to programmers, or a bare word, which might be a key. */
    static BadInputException fault(InputFile file, JsonParser parser, JsonProcessingException e) {
        JsonLocation place = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
        String cause = e.getOriginalMessage();
        if (e instanceof StreamConstraintsException && cause.contains("nesting")) {
            cause = "values are nested deeper than the limit of " + Limits.NESTING;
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
