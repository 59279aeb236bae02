package io.zeroprint.embedding.onnx;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A new ONNX graph over the weights of an existing file. Field numbers are those of onnx.proto. */
final class OnnxGraph {
    static final int FLOAT = 1;
    static final int INT32 = 6;
    static final int INT64 = 7;

    /** Leads the name of an operator that is ONNX Runtime's own. */
    static final String CONTRIB = "com.microsoft.";

    private static final int MODEL_GRAPH = 7;
    private static final int GRAPH_NODE = 1;
    private static final int GRAPH_INITIALIZER = 5;
    private static final int GRAPH_INPUT = 11;
    private static final int GRAPH_OUTPUT = 12;

    private final Protobuf graph = new Protobuf().text(2, "encoder");
    private int nodes;

    static Protobuf attribute(String name, int value) {
        return new Protobuf().text(1, name).number(3, value).number(20, 2);
    }

    static Protobuf attribute(String name, float value) {
        return new Protobuf().text(1, name).decimal(2, value).number(20, 1);
    }

    /** Declares an input of token ids, or the like, with the shape [batch, tokens]. */
    String input(String name) {
        graph.message(GRAPH_INPUT, tensor(name, INT64, "batch", "tokens"));
        return name;
    }

    void output(String name, String value) {
        graph.message(GRAPH_NODE, new Protobuf().text(1, value).text(2, name).text(4, "Identity"));
        graph.message(GRAPH_OUTPUT, tensor(name, FLOAT, "batch", "tokens", "width"));
    }

    /** Adds a node and returns its output. An empty name skips an optional input. */
    String node(String operator, List<String> inputs, Protobuf... attributes) {
        return node(operator, inputs, 1, attributes).get(0);
    }

    List<String> node(String operator, List<String> inputs, int outputs, Protobuf... attributes) {
        String name = "node" + nodes++;
        List<String> results =
                IntStream.range(0, outputs).mapToObj(i -> name + "." + i).toList();
        Protobuf node = new Protobuf().text(3, name).text(4, operator.replace(CONTRIB, ""));
        node.text(7, operator.startsWith(CONTRIB) ? "com.microsoft" : "");
        inputs.forEach(input -> node.text(1, input));
        results.forEach(result -> node.text(2, result));
        for (Protobuf attribute : attributes) {
            node.message(5, attribute);
        }
        graph.message(GRAPH_NODE, node);
        return results;
    }

    /** Writes this graph with all the initializers of {@code weights}, which never enter the heap. */
    void write(Path weights, Path target) throws IOException {
        try (FileChannel in = FileChannel.open(weights);
                FileChannel out = FileChannel.open(target, StandardOpenOption.WRITE)) {
            ByteBuffer original = in.map(FileChannel.MapMode.READ_ONLY, 0, in.size());
            List<ByteBuffer> parts = new ArrayList<>(List.of(graph.buffer()));
            for (ByteBuffer tensor :
                    Protobuf.values(Protobuf.values(original, MODEL_GRAPH).get(0), GRAPH_INITIALIZER)) {
                parts.add(new Protobuf()
                        .header(GRAPH_INITIALIZER, tensor.remaining())
                        .buffer());
                parts.add(tensor);
            }
            Protobuf model = new Protobuf()
                    .number(1, 8)
                    .message(8, new Protobuf().text(1, "").number(2, 17))
                    .message(8, new Protobuf().text(1, "com.microsoft").number(2, 1))
                    .header(
                            MODEL_GRAPH,
                            parts.stream().mapToLong(ByteBuffer::remaining).sum());
            parts.add(0, model.buffer());
            for (ByteBuffer part : parts) {
                while (part.hasRemaining()) {
                    out.write(part);
                }
            }
        }
    }

    private static Protobuf tensor(String name, int elementType, String... dimensions) {
        Protobuf shape = new Protobuf();
        for (String dimension : dimensions) {
            shape.message(1, new Protobuf().text(2, dimension));
        }
        Protobuf type = new Protobuf().number(1, elementType).message(2, shape);
        return new Protobuf().text(1, name).message(2, new Protobuf().message(1, type));
    }
}
