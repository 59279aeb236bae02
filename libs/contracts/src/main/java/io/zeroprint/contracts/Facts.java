package io.zeroprint.contracts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zeroprint.contracts.endpoint.Template;
import io.zeroprint.contracts.v1.MethodRequest;
import io.zeroprint.contracts.v1.Question;
import io.zeroprint.contracts.v1.Target;
import io.zeroprint.core.BadInputException;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.Preset;
import io.zeroprint.core.query.Query;
import io.zeroprint.core.query.QuerySet;
import io.zeroprint.core.scorers.trap.TrapSheet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rules of the presets that ask questions, {@code facts} and {@code trap}: what a request may set, and how a model is asked. */
public final class Facts {
    public static final String PRESET = "facts";

    /** The reference was recorded under these words, from Bojie Li's "Incompressible Knowledge Probes" (CC BY 4.0). */
    public static final String SYSTEM_PROMPT =
            "Answer factual questions directly and concisely. If you don't know, say 'I don't know'.";

    public static final int MAX_ANSWER_CHARS = 500;

    private Facts() {}

    public static boolean isPresetOf(Method method) {
        return PRESET.equals(method.preset());
    }

    /** Each question is a group of its own. */
    public static QuerySet querySet(List<String> questions) {
        return new QuerySet(IntStream.range(0, questions.size())
                .mapToObj(i -> new Query(i, 0, questions.get(i)))
                .toList());
    }

    /** The endpoint as it is asked under any method. Only {@code facts} adds to it. */
    public static Target asked(Method method, Target target) {
        return isPresetOf(method) ? instructed(target) : target;
    }

    /**
     * The endpoint as {@code facts} asks it. The instruction becomes part of the target, and so of its replies' cache key.
     * It follows a system prompt of the target's own, and leads the question in a template that has no slot for it. A
     * blank system prompt leaves it out, for a server that refuses one.
     */
    public static Target instructed(Target target) {
        String own = target.system();
        if (target.fingerprint() != null || (own != null && (own.isBlank() || own.equals(SYSTEM_PROMPT)))) {
            return target;
        }
        ObjectNode fields = Json.MAPPER.valueToTree(target);
        JsonNode template = target.template();
        if (template != null && !Template.slots(template).contains("system")) {
            Map<String, String> slots = new HashMap<>();
            Template.slots(template).forEach(slot -> slots.put(slot, "{{" + slot + "}}"));
            slots.put("prompt", SYSTEM_PROMPT + "\n\n{{prompt}}");
            fields.set("template", Template.fill(template, slots));
        } else {
            fields.put("system", own == null ? SYSTEM_PROMPT : own + "\n\n" + SYSTEM_PROMPT);
        }
        return Json.MAPPER.convertValue(fields, Target.class);
    }

    /** The reference that a request means: the one that it names, or else the only one installed. */
    public static String reference(@Nullable String named, List<String> installed) {
        if (named != null && !installed.contains(named)) {
            throw new BadInputException(
                    "method.reference", named + " is not installed; run 'zeroprint reference install " + named + "'");
        }
        if (installed.isEmpty()) {
            throw new BadInputException(
                    "method.preset",
                    "facts needs a reference, and none is installed; run 'zeroprint reference install ikp'");
        }
        if (named == null && installed.size() > 1) {
            throw new BadInputException("method.reference", "is required; use " + String.join(" or ", installed));
        }
        return named == null ? installed.get(0) : named;
    }

    /** Refuses what has no meaning under the preset. Only its sampling may be changed. */
    public static void check(MethodRequest asked) {
        Preset preset = Preset.named(Objects.requireNonNullElse(asked.presetAskedFor(), PRESET));
        String unused =
                "is not used by the preset " + preset.method().preset() + ", which asks a fixed list of questions once";
        JsonNode given = Json.MAPPER.valueToTree(asked);
        JsonNode fixed = Json.MAPPER.valueToTree(preset.method());
        for (Map.Entry<String, JsonNode> field : given.properties()) {
            String name = field.getKey();
            if (!Set.of("preset", "sampling", "reference", "questions").contains(name)
                    && !field.getValue().equals(fixed.get(name))) {
                throw new BadInputException("method." + name, unused);
            }
        }
        if (asked.reference() != null && preset == Preset.TRAP) {
            throw new BadInputException("method.reference", "is only for the preset facts");
        }
        if (asked.reference() != null) {
            Names.check("method.reference", asked.reference());
            if (asked.questions() != null) {
                throw new BadInputException(
                        "method.reference", "give reference or questions, not both: private questions need a panel");
            }
        }
        if (asked.questions() != null) {
            checkQuestions(asked.questions());
            checkKinds(asked.questions(), preset == Preset.TRAP);
        }
    }

    private static void checkQuestions(List<Question> questions) {
        if (questions.isEmpty() || questions.size() > RequestLimits.MAX_QUERIES) {
            throw new BadInputException("method.questions", "must list 1 to " + RequestLimits.MAX_QUERIES);
        }
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < questions.size(); i++) {
            Question each = questions.get(i);
            String at = "method.questions[" + i + "]";
            checkText(at + ".question", each == null ? null : each.question(), RequestLimits.MAX_PROMPT_CHARS);
            checkText(at + ".answer", each == null ? null : each.answer(), MAX_ANSWER_CHARS);
            if (each != null && !seen.add(each.question().strip())) {
                throw new BadInputException(at + ".question", "is asked twice, so one mistake would count twice");
            }
        }
    }

    /** Every model knows a fact, so one among traps would accuse them all. */
    private static void checkKinds(List<Question> questions, boolean traps) {
        for (int i = 0; i < questions.size(); i++) {
            if (!Objects.equals(questions.get(i).kind(), traps ? Question.TRAP : null)) {
                throw new BadInputException(
                        "method.questions[" + i + "].kind",
                        traps
                                ? "must be trap, as every question of the preset trap"
                                : "must be left out, or be trap under the preset trap");
            }
        }
        if (traps) {
            TrapSheet.fault(
                            questions.stream().map(Question::question).toList(),
                            questions.stream().map(Question::answer).toList())
                    .ifPresent(fault -> {
                        throw new BadInputException(
                                "method.questions[" + fault.index() + "]." + fault.field(), fault.message());
                    });
        }
    }

    private static void checkText(String field, @Nullable String text, int limit) {
        if (text == null || text.isBlank()) {
            throw new BadInputException(field, "is required");
        }
        if (text.length() > limit) {
            throw new BadInputException(field, "may have at most " + limit + " characters");
        }
    }
}
