package io.zeroprint.files.corpus;

import io.zeroprint.files.input.FileLimits;
import io.zeroprint.files.text.TextCleanup;
import io.zeroprint.files.text.TextFile;
import io.zeroprint.files.text.TextReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Splits plain text into texts: one on each line, or one in each block where the lines are wrapped. */
public final class PlainTextSplitter {
    /** No editor wraps wider than this. */
    private static final int WRAP_WIDTH = 120;

    private static final int HEADING_WORDS = 8;
    private static final int FULL_WORDS = 20;

    private PlainTextSplitter() {}

    public static List<String> read(TextFile text) throws IOException {
        List<String> lines = new ArrayList<>();
        try (TextReader in = text.open()) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (in.lineNumber() > FileLimits.ROWS) {
                    throw text.file().fault("it has more lines than the limit of " + FileLimits.ROWS + ".");
                }
                lines.add(
                        TextCleanup.trim(line).isEmpty()
                                ? ""
                                : TextCleanup.plain(TextCleanup.head(line)).stripTrailing());
            }
        }
        List<String> texts = (isWrapped(lines) ? blocks(lines) : lines)
                .stream().filter(line -> !line.isEmpty()).map(TextCleanup::trim).toList();
        if (CorpusKind.of(texts) == CorpusKind.CODE) {
            return texts;
        }
        return withoutHeadings(
                texts.stream().map(block -> block.replaceAll("\n\\s*", " ")).toList());
    }

    /** Whether many lines go on from the one above: indented, or in the middle of a sentence. */
    private static boolean isWrapped(List<String> lines) {
        int pairs = 0;
        int continued = 0;
        int blocks = 1;
        for (int i = 1; i < lines.size(); i++) {
            String above = lines.get(i - 1);
            String line = lines.get(i);
            if (!line.isEmpty() && above.isEmpty()) {
                blocks++;
            } else if (!line.isEmpty()) {
                pairs++;
                boolean goesOn = Character.isWhitespace(line.charAt(0))
                        || (Character.isLowerCase(line.charAt(0))
                                && ".?!".indexOf(above.charAt(above.length() - 1)) < 0);
                continued += goesOn && above.length() <= WRAP_WIDTH ? 1 : 0;
            }
        }
        return blocks > 1 && continued * 3 > pairs;
    }

    private static List<String> blocks(List<String> lines) {
        List<String> blocks = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= lines.size(); i++) {
            if (i == lines.size() || lines.get(i).isEmpty()) {
                blocks.add(TextCleanup.head(String.join("\n", lines.subList(start, i))));
                start = i + 1;
            }
        }
        return blocks;
    }

    /** Among full paragraphs, a few words with no closing punctuation are a heading. */
    private static List<String> withoutHeadings(List<String> texts) {
        if (texts.stream().filter(text -> words(text) >= FULL_WORDS).count() * 4 < texts.size()) {
            return texts;
        }
        return texts.stream()
                .filter(text -> words(text) > HEADING_WORDS || text.endsWith(".") || text.endsWith("?"))
                .toList();
    }

    private static int words(String text) {
        return text.split("\\s+", FULL_WORDS).length;
    }
}
