package io.zeroprint.prober.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zeroprint.contracts.Json;
import io.zeroprint.contracts.endpoint.KnownModels;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What is sent for one sample. It holds no key. */
public final class Request {
    final Ask ask;
    final Adapter adapter;
    final Map<Knob, Number> knobs = new EnumMap<>(Knob.class);
    final JsonNode body;

    public Request(Ask ask) {
        this.ask = ask;
        this.adapter = Adapter.of(ask.target().apiOrDefault());
        JsonNode extra = ask.target().extraBody();
        boolean noSampling = KnownModels.takesNoSampling(KnownModels.nameOf(ask.target()));
        for (Knob knob : adapter.knobs(ask)) {
            Number value = noSampling && knob != Knob.SEED ? null : knob.wanted(ask);
            if (value != null && !ask.refused().contains(knob.camel) && !takenOut(knob, extra)) {
                knobs.put(knob, value);
            }
        }
        this.body = adapter.body(ask, knobs);
        if (extra != null && body instanceof ObjectNode object) {
            merge(object, extra);
        }
    }

    public byte[] body() {
        return Json.bytes(body);
    }

    /** All the headers, with {@code key} where this API wants it. */
    public Map<String, String> headers(@Nullable String key) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.put("Content-Type", "application/json");
        headers.put("Accept", "application/json");
        headers.putAll(KnownHosts.headers(ask.endpoint()));
        headers.putAll(adapter.headers(ask));
        headers.putAll(Objects.requireNonNullElse(ask.target().headers(), Map.of()));
        if (key != null) {
            String name = Objects.requireNonNullElse(ask.target().authHeader(), adapter.authHeader());
            headers.put(name, name.equalsIgnoreCase("Authorization") ? "Bearer " + key : key);
        }
        return headers;
    }

    /** The sampling fields that the audit asks for and this request lacks. */
    List<String> dropped() {
        return Arrays.stream(Knob.values())
                .filter(knob -> knob != Knob.SEED && knob.wanted(ask) != null && !knobs.containsKey(knob))
                .map(knob -> knob.camel)
                .toList();
    }

    private static boolean takenOut(Knob knob, @Nullable JsonNode extra) {
        return extra != null
                && (extra.findPath(knob.snake).isNull()
                        || extra.findPath(knob.camel).isNull());
    }

    private static void merge(ObjectNode into, JsonNode extra) {
        for (Map.Entry<String, JsonNode> field : extra.properties()) {
            JsonNode value = field.getValue();
            if (value.isNull()) {
                into.remove(field.getKey());
            } else if (value.isObject() && into.get(field.getKey()) instanceof ObjectNode nested) {
                merge(nested, value);
            } else {
                into.set(field.getKey(), value);
            }
        }
    }
}
