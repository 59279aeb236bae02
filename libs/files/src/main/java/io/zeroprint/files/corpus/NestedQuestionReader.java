package io.zeroprint.files.corpus;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import io.zeroprint.files.input.FileLimits;
import io.zeroprint.files.json.LenientJson;
import io.zeroprint.files.text.TextCleanup;
import io.zeroprint.files.text.TextFile;
import io.zeroprint.files.text.TextReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Picks the questions out of SQuAD and DROP as they stream by, since the training sets are large. */
public final class NestedQuestionReader {
    private static final Set<String> LISTS = Set.of("qas", "qa_pairs");

    private NestedQuestionReader() {}

    /** Sorted, since tools reorder the keys that hold DROP's passages. None if the file is JSON of another kind. */
    public static List<String> read(TextFile text) throws IOException {
        List<String> questions = new ArrayList<>();
        try (TextReader in = text.open();
                JsonParser parser = LenientJson.MAPPER.createParser(in)) {
            try {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    in.startRow(parser.currentTokenLocation().getLineNr());
                    if (token == JsonToken.VALUE_STRING && isQuestion(parser.getParsingContext())) {
                        questions.add(TextCleanup.trim(TextCleanup.plain(TextCleanup.head(parser.getText()))));
                    }
                    if (questions.size() > FileLimits.ROWS) {
                        throw text.file().fault("it has more questions than the limit of " + FileLimits.ROWS + ".");
                    }
                }
            } catch (JsonProcessingException e) {
                throw LenientJson.fault(text.file(), parser, e);
            }
        }
        questions.sort(null);
        return questions;
    }

    private static boolean isQuestion(JsonStreamContext object) {
        if (!"question".equals(object.getCurrentName()) || !object.getParent().inArray()) {
            return false;
        }
        String list = object.getParent().getParent().getCurrentName();
        return list != null && LISTS.contains(list);
    }
}
