package io.zeroprint.console.pages;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zeroprint.contracts.RequestParser;
import io.zeroprint.core.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * A field of a form that is a field of a request.
 *
 * @param path where it goes in the request, or in a target
 */
record Setting(String path, Type type) {
    static final List<Setting> ENDPOINT = List.of(
            new Setting("api", Type.NAME),
            new Setting("url", Type.NAME),
            new Setting("model", Type.NAME),
            new Setting("credential", Type.NAME),
            new Setting("saveAs", Type.NAME));

    static final List<Setting> MORE_ENDPOINT = List.of(
            new Setting("fresh", Type.FLAG),
            new Setting("system", Type.PROSE),
            new Setting("extraBody", Type.JSON),
            new Setting("headers", Type.JSON),
            new Setting("authHeader", Type.NAME),
            new Setting("apiVersion", Type.NAME),
            new Setting("template", Type.JSON),
            new Setting("textPointer", Type.NAME),
            new Setting("thinkingTokens", Type.WHOLE),
            new Setting("concurrency", Type.WHOLE),
            new Setting("requestsPerMinute", Type.WHOLE),
            new Setting("timeoutSeconds", Type.WHOLE));

    static final List<Setting> PLAN = List.of(
            new Setting("id", Type.NAME),
            new Setting("method.preset", Type.NAME),
            new Setting("method.corpus", Type.NAME),
            new Setting("method.reference", Type.NAME),
            new Setting(QuestionsField.NAME, Type.LIST),
            new Setting("budget", Type.WHOLE));

    static final List<Setting> MORE_PLAN = List.of(
            new Setting("method.seed", Type.WHOLE),
            new Setting("method.baseQueries", Type.WHOLE),
            new Setting("method.perturbations", Type.WHOLE),
            new Setting("method.repeats", Type.WHOLE),
            new Setting("method.sampling.temperature", Type.DECIMAL),
            new Setting("method.sampling.maxTokens", Type.WHOLE),
            new Setting("threshold", Type.DECIMAL),
            new Setting("falseAlarmRate", Type.DECIMAL));

    enum Type {
        NAME,
        PROSE,
        WHOLE,
        DECIMAL,
        FLAG,
        JSON,
        LIST
    }

    /** Copies the form's field {@code prefix + path} into {@code into}. An empty one is left out; a bad one is refused. */
    void copy(Form form, String prefix, ObjectNode into) {
        String name = prefix + path;
        if (form.text(name).isEmpty()) {
            return;
        }
        try {
            int last = path.lastIndexOf('.');
            ObjectNode parent = last < 0
                    ? into
                    : into.withObject("/" + path.substring(0, last).replace('.', '/'));
            parent.set(path.substring(last + 1), read(form, name));
        } catch (BadInputException refusal) {
            form.refuse(refusal);
        }
    }

    /** The reverse of {@link #copy}. It takes the value out of {@code from}, which leaves what a form cannot hold. */
    void move(JsonNode from, Form form, String prefix) {
        int last = path.lastIndexOf('.');
        JsonNode parent =
                last < 0 ? from : from.at("/" + path.substring(0, last).replace('.', '/'));
        JsonNode value = parent instanceof ObjectNode object ? object.remove(path.substring(last + 1)) : null;
        if (value != null) {
            form.with(prefix + path, type == Type.JSON || type == Type.LIST ? value.toString() : value.asText());
        }
    }

    private JsonNode read(Form form, String name) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        String text = form.text(name);
        return switch (type) {
            case NAME -> nodes.textNode(text);
            case PROSE -> nodes.textNode(form.verbatim(name));
            case FLAG -> nodes.booleanNode(text.equals("true"));
            case WHOLE ->
                nodes.numberNode(
                        Long.parseLong(matching(name, text, "-?[0-9]{1,18}", "a whole number, in digits alone")));
            case DECIMAL ->
                nodes.numberNode(Double.parseDouble(
                        matching(name, text, "-?[0-9]{0,9}[.,]?[0-9]{1,18}([eE]-?[0-9]{1,2})?", "a number, such as 0.8")
                                .replace(',', '.')));
            case JSON -> json(name, text);
            case LIST -> json(name, "{\"list\":" + text + "}").path("list");
        };
    }

    private static String matching(String name, String text, String pattern, String wanted) {
        if (!text.matches(pattern)) {
            throw new BadInputException(name, "must be " + wanted);
        }
        return text;
    }

    private static JsonNode json(String name, String text) {
        try {
            return RequestParser.tree(text.getBytes(StandardCharsets.UTF_8));
        } catch (BadInputException e) {
            throw new BadInputException(name, String.valueOf(e.getMessage()).replaceFirst("^the request", "this"));
        }
    }
}
