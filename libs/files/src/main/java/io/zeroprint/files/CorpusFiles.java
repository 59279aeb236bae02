package io.zeroprint.files;

import io.zeroprint.core.query.Corpus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads HumanEval, TruthfulQA, SQuAD, DROP, plain text or one column of a table, telling which from the content. */
public final class CorpusFiles {
    /** Taken, in this order, when the user names no column. */
    private static final List<String> USUAL_COLUMNS = List.of("prompt", "question", "text", "code");

    private final InputFile file;
    private final @Nullable String named;
    private final List<String> texts = new ArrayList<>();
    private @Nullable TextKind kind;

    private CorpusFiles(InputFile file, @Nullable String named) {
        this.file = file;
        this.named = named;
    }

    /**
     * The corpus, under the file's name and with the paper's instruction for its kind of text.
     *
     * @param column the column or JSON field that holds the texts; null to detect it
     */
    public static Corpus read(InputFile file, @Nullable String column) {
        try {
            return new CorpusFiles(file, column == null || column.isBlank() ? null : column).read();
        } catch (IOException e) {
            throw file.fault(e);
        }
    }

    private Corpus read() throws IOException {
        if (Packing.isWorkbook(file)) {
            Tables.forEach(file, wanted(), this::add);
        } else {
            readText(TextFile.of(file, Limits.TABLE_BYTES));
        }
        List<String> clean = texts.stream()
                .map(text -> Texts.trim(Texts.plain(text)))
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        if (clean.isEmpty()) {
            throw file.fault("it holds no texts.");
        }
        return (kind == null ? TextKind.of(clean) : kind).corpus(file.name(), clean);
    }

    private void readText(TextFile text) throws IOException {
        if (text.isJson() && (named == null || named.equalsIgnoreCase("question"))) {
            texts.addAll(NestedQuestions.read(text));
        }
        if (!texts.isEmpty()) {
            kind = TextKind.QUESTIONS;
        } else if (named != null
                || text.isJson()
                || file.extension().matches("csv|tsv")
                || CsvRows.looksLikeTable(text)) {
            Tables.forEach(text, wanted(), this::add);
        } else {
            texts.addAll(Paragraphs.read(text));
        }
    }

    private Header.Wanted wanted() {
        return named != null
                ? Header.Wanted.all(List.of(named))
                : new Header.Wanted(
                        header -> columnIn(header).isPresent(),
                        "a column prompt, question, text or code; name the column that holds the texts (--column)");
    }

    private Optional<String> columnIn(Header header) {
        return (named == null ? USUAL_COLUMNS : List.of(named))
                .stream().filter(header::has).findFirst();
    }

    private void add(Row row) {
        Header header = row.header();
        columnIn(header).ifPresent(column -> {
            texts.add(Texts.head(Texts.trim(row.verbatim(column))));
            if (column.equalsIgnoreCase("question")) {
                kind = TextKind.QUESTIONS;
            } else if (column.equalsIgnoreCase("code")
                    || (column.equalsIgnoreCase("prompt") && header.has("entry_point"))) {
                kind = TextKind.CODE;
            }
        });
    }
}
