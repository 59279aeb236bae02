package io.zeroprint.files.json;

import com.fasterxml.jackson.databind.node.DoubleNode;

/** A number with a fraction or an exponent, whose text is the file's own: a model called 3.10 keeps its zero. */
final class VerbatimNumberNode extends DoubleNode {
    private static final long serialVersionUID = 1L;

    private final String text;

    VerbatimNumberNode(String text) {
        super(Double.parseDouble(text));
        this.text = text;
    }

    @Override
    public String asText() {
        return text;
    }
}
