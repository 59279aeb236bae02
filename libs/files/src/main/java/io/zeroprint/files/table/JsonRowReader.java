package io.zeroprint.files.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.zeroprint.core.BadInputException;
import io.zeroprint.files.input.FileSource;
import io.zeroprint.files.json.LenientJson;
import io.zeroprint.files.text.TextFile;
import io.zeroprint.files.text.TextReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads JSON Lines, or one array of the same records. A bare string is a row with a "text". */
final class JsonRowReader {
    private JsonRowReader() {}

    static void read(TextFile text, TableHeader.Wanted wanted, Consumer<TableRow> rows) throws IOException {
        FileSource file = text.file();
        TableHeader header = new TableHeader(List.of());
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
                    JsonNode record = record(file, line, value(file, line, parser));
                    List<String> names = new ArrayList<>();
                    record.fieldNames().forEachRemaining(names::add);
                    header = names.equals(header.names()) ? header : new TableHeader(names);
                    found |= wanted.test().test(header);
                    if (!names.isEmpty()) {
                        rows.accept(new TableRow(file, line, header, i -> record.get(names.get(i))));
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

    /** A record that is never closed fails on a later line, so the message also says where it starts. */
    private static JsonNode value(FileSource file, long line, JsonParser parser) throws IOException {
        try {
            return LenientJson.value(parser);
        } catch (JsonProcessingException e) {
            BadInputException fault = LenientJson.fault(file, parser, e);
            if (parser.currentLocation().getLineNr() == line) {
                throw fault;
            }
            throw new BadInputException(fault.getMessage() + " The record starts on line " + line + ".");
        }
    }

    private static JsonNode record(FileSource file, long line, JsonNode value) {
        if (value.isTextual()) {
            return LenientJson.MAPPER.createObjectNode().set("text", value);
        }
        if (!value.isObject()) {
            throw file.fault(line, "expected an object in { }, not " + FileSource.quote(value.toString()) + ".");
        }
        return value;
    }
}
