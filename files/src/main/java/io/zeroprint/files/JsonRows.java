package io.zeroprint.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads JSON Lines, or one array of the same records. A bare string is a row with a "text". */
final class JsonRows {
    private JsonRows() {}

    static void read(TextFile text, Header.Wanted wanted, Consumer<Row> rows) throws IOException {
        InputFile file = text.file();
        Header header = new Header(List.of());
        boolean found = false;
        try (TextReader in = text.open();
                JsonParser parser = LenientJson.MAPPER.createParser(in)) {
            try {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    if (token == JsonToken.END_ARRAY
                            || (token == JsonToken.START_ARRAY
                                    && parser.getParsingContext().getParent().inRoot())) {
                        continue;
                    }
                    long line = parser.currentTokenLocation().getLineNr();
                    in.startRow(line);
                    JsonNode record = record(file, line, parser.readValueAsTree());
                    List<String> names = new ArrayList<>();
                    record.fieldNames().forEachRemaining(names::add);
                    header = names.equals(header.names()) ? header : new Header(names);
                    found |= wanted.test().test(header);
                    if (!names.isEmpty()) {
                        rows.accept(new Row(file, line, header, i -> record.get(names.get(i))));
                    }
                }
            } catch (JsonProcessingException e) {
                throw LenientJson.fault(file, parser, e);
            }
        }
        if (!found && header.width() > 0) {
            throw file.fault("no record has " + wanted.description() + ". Found: " + header + ".");
        }
    }

    private static JsonNode record(InputFile file, long line, JsonNode value) {
        if (value.isTextual()) {
            return LenientJson.MAPPER.createObjectNode().set("text", value);
        }
        if (!value.isObject()) {
            throw file.fault(line, "expected an object in { }, not " + InputFile.quote(value.toString()) + ".");
        }
        return value;
    }
}
