package io.zeroprint.files.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zeroprint.core.BadInputException;
import io.zeroprint.files.input.FileLimits;
import io.zeroprint.files.input.FileSource;
import io.zeroprint.files.text.TextCleanup;
import java.io.StringReader;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * YAML as a JSON tree. Jackson's YAML module reads an alias as its name, and SnakeYAML's own binding reads 2024-10-21
 * as a date and 017 as 15. Here aliases are followed, and only what JSON would call a number or a truth value is one.
 */
public final class YamlTree {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final FileSource file;
    private int values;

    private YamlTree(FileSource file) {
        this.file = file;
    }

    public static JsonNode read(FileSource file, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(FileLimits.NESTING);
        try {
            Node root = new Yaml(options).compose(new StringReader(text));
            return root == null ? NODES.nullNode() : new YamlTree(file).convert(root, 0);
        } catch (MarkedYAMLException e) {
            throw file.fault(e.getProblemMark().getLine() + 1L, "not valid YAML: " + e.getProblem() + "." + hint(text));
        } catch (YAMLException e) {
            throw file.fault("not valid YAML: " + e.getMessage() + ".");
        }
    }

    /** Names what an editor does not show. */
    public static String hint(String text) {
        if (text.contains("\u00A0")) {
            return " The file holds a no-break space, as text copied from a web page does; retype it.";
        }
        return text.contains("```") ? " Remove the lines of the Markdown code fence (```)." : "";
    }

    private JsonNode convert(Node node, int depth) {
        if (++values > FileLimits.YAML_VALUES || depth > FileLimits.NESTING) {
            throw fault(
                    node,
                    "its aliases expand past the limit of %d values or %d levels."
                            .formatted(FileLimits.YAML_VALUES, FileLimits.NESTING));
        }
        if (node instanceof MappingNode mapping) {
            return object(mapping, depth);
        }
        if (node instanceof SequenceNode sequence) {
            ArrayNode array = NODES.arrayNode();
            sequence.getValue().forEach(item -> array.add(convert(item, depth + 1)));
            return array;
        }
        return scalar((ScalarNode) node);
    }

    private ObjectNode object(MappingNode mapping, int depth) {
        ObjectNode own = NODES.objectNode();
        ObjectNode merged = NODES.objectNode();
        for (NodeTuple entry : mapping.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw fault(entry.getKeyNode(), "a key must be plain text.");
            }
            JsonNode value = convert(entry.getValueNode(), depth + 1);
            if (key.getTag().equals(Tag.MERGE) && value instanceof ObjectNode defaults) {
                merged.setAll(defaults);
            } else if (own.replace(TextCleanup.trim(key.getValue()), value) != null) {
                throw fault(key, "the key " + FileSource.quote(key.getValue()) + " is given twice.");
            }
        }
        return merged.setAll(own);
    }

    private static JsonNode scalar(ScalarNode node) {
        String text = node.getValue();
        if (node.getTag().equals(Tag.NULL)) {
            return NODES.nullNode();
        }
        if (node.getTag().equals(Tag.STR)) {
            return NODES.textNode(text);
        }
        if (text.matches("(?i)true|false")) {
            return NODES.booleanNode(Boolean.parseBoolean(text));
        }
        if (text.matches("-?(0|[1-9]\\d{0,17})")) {
            return NODES.numberNode(Long.parseLong(text));
        }
        return text.matches("-?\\d{0,17}\\.\\d{1,20}|-?\\d(\\.\\d{1,20})?[eE][+-]?\\d{1,2}")
                ? new VerbatimNumberNode(text)
                : NODES.textNode(text);
    }

    private BadInputException fault(Node node, String cause) {
        return file.fault(node.getStartMark().getLine() + 1L, cause);
    }
}
