package io.zeroprint.files;

import io.zeroprint.core.query.Corpus;
import io.zeroprint.files.corpus.CorpusKind;
import io.zeroprint.files.corpus.NestedQuestionReader;
import io.zeroprint.files.corpus.PlainTextSplitter;
import io.zeroprint.files.input.ArchiveReader;
import io.zeroprint.files.input.FileLimits;
import io.zeroprint.files.input.FileSource;
import io.zeroprint.files.table.CsvRowReader;
import io.zeroprint.files.table.TableHeader;
import io.zeroprint.files.table.TableReader;
import io.zeroprint.files.table.TableRow;
import io.zeroprint.files.text.TextCleanup;
import io.zeroprint.files.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads HumanEval, TruthfulQA, SQuAD, DROP, plain text or one column of a table, telling which from the content. */
public final class CorpusFiles {
    /** Taken, in this order, when the user names no column. */
    private static final List<String> USUAL_COLUMNS = List.of("prompt", "question", "text", "code");

    private final FileSource file;
    private final @Nullable String named;
    private final List<String> texts = new ArrayList<>();
    private @Nullable CorpusKind kind;

    private CorpusFiles(FileSource file, @Nullable String named) {
        this.file = file;
        this.named = named;
    }

    /**
     * The corpus, under the file's name and with the paper's instruction for its kind of text.
     *
     * @param column the column or JSON field that holds the texts; null to detect it
     */
    public static Corpus read(InputFile input, @Nullable String column) {
        FileSource file = input.source();
        try {
            return new CorpusFiles(file, column == null || column.isBlank() ? null : column).read();
        } catch (IOException e) {
            throw file.fault(e);
        }
    }

    private Corpus read() throws IOException {
        if (ArchiveReader.isWorkbook(file)) {
            TableReader.forEach(file, wanted(), this::add);
        } else {
            readText(TextFile.of(file, FileLimits.TABLE_BYTES));
        }
        List<String> clean = texts.stream()
                .map(text -> TextCleanup.trim(TextCleanup.plain(text)))
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        if (clean.isEmpty()) {
            throw file.fault("it holds no texts.");
        }
        return (kind == null ? CorpusKind.of(clean) : kind).corpus(file.name(), clean);
    }

    private void readText(TextFile text) throws IOException {
        if (text.isJson() && (named == null || named.equalsIgnoreCase("question"))) {
            texts.addAll(NestedQuestionReader.read(text));
        }
        if (!texts.isEmpty()) {
            kind = CorpusKind.QUESTIONS;
        } else if (named != null
                || text.isJson()
                || file.extension().matches("csv|tsv")
                || CsvRowReader.looksLikeTable(text)) {
            TableReader.forEach(text, wanted(), this::add);
        } else {
            texts.addAll(PlainTextSplitter.read(text));
        }
    }

    private TableHeader.Wanted wanted() {
        return named != null
                ? TableHeader.Wanted.all(List.of(named))
                : new TableHeader.Wanted(
                        header -> columnIn(header).isPresent(),
                        "a column prompt, question, text or code; name the column that holds the texts (--column)");
    }

    private Optional<String> columnIn(TableHeader header) {
        return (named == null ? USUAL_COLUMNS : List.of(named))
                .stream().filter(header::has).findFirst();
    }

    private void add(TableRow row) {
        TableHeader header = row.header();
        columnIn(header).ifPresent(column -> {
            texts.add(TextCleanup.head(TextCleanup.trim(row.verbatim(column))));
            if (column.equalsIgnoreCase("question")) {
                kind = CorpusKind.QUESTIONS;
            } else if (column.equalsIgnoreCase("code")
                    || (column.equalsIgnoreCase("prompt") && header.has("entry_point"))) {
                kind = CorpusKind.CODE;
            }
        });
    }
}
