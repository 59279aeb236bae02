package io.zeroprint.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zeroprint.contracts.RequestParser;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.core.BadInputException;
import java.io.IOException;

/** Reads an audit request from JSON or YAML. */
public final class RequestFiles {
    private RequestFiles() {}

    /** The request, checked as strictly as one sent to the API. */
    public static AuditRequest read(InputFile file) {
        ObjectNode tree = tree(file);
        try {
            return RequestParser.parse(tree);
        } catch (BadInputException e) {
            throw file.fault(e.describe());
        }
    }

    /** The file's fields, unchecked, for a caller that adds its own before {@link RequestParser#parse(JsonNode)}. */
    public static ObjectNode tree(InputFile file) {
        try {
            TextFile source = TextFile.of(file, Limits.REQUEST_BYTES);
            String text = Texts.composed(source.readAll());
            boolean json = source.isJson() && !file.extension().matches("ya?ml");
            if ((json ? json(file, text) : YamlTree.read(file, text)) instanceof ObjectNode fields) {
                return TextFields.quote(fields, AuditRequest.class);
            }
            throw file.fault("a request is a set of fields, such as source and suspect." + YamlTree.hint(text));
        } catch (IOException e) {
            throw file.fault(e);
        }
    }

    private static JsonNode json(InputFile file, String text) throws IOException {
        try (JsonParser parser = LenientJson.MAPPER.createParser(text)) {
            try {
                JsonNode tree = parser.nextToken() == null ? NullNode.getInstance() : LenientJson.value(parser);
                if (parser.nextToken() != null) {
                    throw file.fault(parser.currentTokenLocation().getLineNr(), "a file may hold only one request.");
                }
                return tree;
            } catch (JsonProcessingException e) {
                throw LenientJson.fault(file, parser, e);
            }
        }
    }
}
