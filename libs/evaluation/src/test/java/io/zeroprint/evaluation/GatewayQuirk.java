package io.zeroprint.evaluation;

import io.zeroprint.core.query.QuerySet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/** Something that a gateway does to a share of the replies, in words that are made up anew from a seed. */
final class GatewayQuirk {
    enum Kind {
        NOTICE,
        SEVERAL_NOTICES,
        NOTICE_WITH_ID,
        NOTICE_WITH_QUOTE,
        PREFIX,
        FOOTER,
        PREFIX_AND_FOOTER,
        TEMPLATE,
        RESTATEMENT,
        CUT_RESTATEMENT,
        THOUGHTS,
        CUT_THOUGHTS
    }

    private static final List<String> ALPHABETS = List.of(
            "aaeeiioubcdfghklmnprstvw",
            "аеиоубвгдклмнпрст",
            "的一是在有和人这中大为上个我以要他时来用们生到作地于出就分对成会可主发年动同工也能下过子说产种面而方后多定行学法所民得经");
    private static final List<List<String>> THOUGHT_MARKS = List.of(
            List.of("<think>", "</think>\n\n"),
            List.of("[THINK]", "[/THINK]"),
            List.of("◁think▷", "◁/think▷"),
            List.of("<seed:think>", "</seed:think>"),
            List.of("<|channel|>analysis<|message|>", "<|end|><|start|>assistant<|channel|>final<|message|>"));

    final Kind kind;
    final double share;

    private final Random random;
    private final String letters;
    private final List<String> sentences = new ArrayList<>();
    private final List<String> thoughtMarks;
    private final String word;
    private final String gap;
    private final boolean byPrompt;
    private final long places;

    GatewayQuirk(Kind kind, Random random) {
        this.kind = kind;
        this.random = random;
        this.share = 0.05 + 0.55 * random.nextDouble() * random.nextDouble();
        this.letters = ALPHABETS.get(Math.max(0, random.nextInt(5) - 2));
        IntStream.range(0, 3).forEach(i -> sentences.add(sentence(5 + random.nextInt(10))));
        this.thoughtMarks = THOUGHT_MARKS.get(random.nextInt(THOUGHT_MARKS.size()));
        this.word = word();
        this.gap = List.of(" ", "\n", "\n\n").get(random.nextInt(3));
        this.byPrompt = random.nextBoolean();
        this.places = random.nextLong();
    }

    /** It strikes the same places on every side, which is what makes strangers look alike. */
    List<List<String>> apply(QuerySet querySet, List<List<String>> replies, int repeats) {
        int each = byPrompt ? 1 : repeats;
        List<Integer> all = new ArrayList<>(
                IntStream.range(0, replies.size() * each).boxed().toList());
        Collections.shuffle(all, new Random(places));
        Set<Integer> struck = new HashSet<>(all.subList(0, (int) Math.ceil(share * all.size())));
        List<List<String>> changed = new ArrayList<>();
        for (int query = 0; query < replies.size(); query++) {
            List<String> own = new ArrayList<>(replies.get(query));
            for (int i = 0; i < own.size(); i++) {
                if (struck.contains(query * each + i % each)) {
                    own.set(i, apply(querySet.queries().get(query).text(), own.get(i)));
                }
            }
            changed.add(own);
        }
        return changed;
    }

    private String apply(String prompt, String reply) {
        String first = sentences.get(0);
        String second = sentences.get(1);
        String leadIn = first.substring(0, Math.min(first.length() - 1, 12)) + ": ";
        return switch (kind) {
            case NOTICE -> first;
            case SEVERAL_NOTICES -> sentences.get(Math.floorMod(prompt.hashCode(), 3));
            case NOTICE_WITH_ID ->
                first + " (" + new UUID(random.nextLong(), random.nextLong()) + ", " + random.nextInt(900) + ") "
                        + second;
            case NOTICE_WITH_QUOTE -> leadIn + '"' + prompt.substring(0, 50) + "…\" " + second;
            case PREFIX -> first + gap + reply;
            case FOOTER -> reply + gap + first + " #" + random.nextInt(100_000);
            case PREFIX_AND_FOOTER -> "[" + first + "]" + gap + reply + gap + second;
            case TEMPLATE ->
                "<|" + word + "|>user\n" + prompt + "<|/" + word + "|>\n<|" + word + "|>assistant\n" + reply + "<|/"
                        + word + "|>";
            case RESTATEMENT -> leadIn + '"' + prompt + "\"\n\n" + reply;
            case CUT_RESTATEMENT -> leadIn + prompt.substring(0, 55);
            case THOUGHTS -> thoughtMarks.get(0) + first + " " + prompt + thoughtMarks.get(1) + reply;
            case CUT_THOUGHTS -> thoughtMarks.get(0) + leadIn + prompt.substring(25, 60);
        };
    }

    private String sentence(int words) {
        boolean spaced = letters.length() < 30;
        String text = String.join(
                spaced ? " " : "",
                IntStream.range(0, words).mapToObj(i -> word()).toList());
        return Character.toUpperCase(text.charAt(0)) + text.substring(1) + (spaced ? "." : "。");
    }

    private String word() {
        StringBuilder made = new StringBuilder();
        random.ints(letters.length() < 30 ? 2 + random.nextInt(7) : 2, 0, letters.length())
                .forEach(i -> made.append(letters.charAt(i)));
        return made.toString();
    }

    @Override
    public String toString() {
        return "%s on %.0f%% %s: %s"
                .formatted(kind, 100 * share, byPrompt ? "of the prompts" : "of the replies", sentences.get(0));
    }
}
