package io.zeroprint.files.json;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.lang.reflect.RecordComponent;

/** In a file, {@code model: 3.10} needs no quotes. The API is strict, so such values are made text here. */
public final class RequestTextFields {
    private static final TypeFactory TYPES = TypeFactory.defaultInstance();

    private RequestTextFields() {}

    /** Changes {@code fields} in place, wherever the record {@code type} wants text. */
    public static ObjectNode quote(ObjectNode fields, Class<?> type) {
        for (RecordComponent component : type.getRecordComponents()) {
            JsonNode value = fields.get(component.getName());
            if (value != null) {
                fields.set(component.getName(), quoted(value, TYPES.constructType(component.getGenericType())));
            }
        }
        return fields;
    }

    private static JsonNode quoted(JsonNode value, JavaType type) {
        JavaType wanted = type.isContainerType() ? type.getContentType() : type;
        if (value instanceof ArrayNode list && type.isCollectionLikeType()) {
            for (int i = 0; i < list.size(); i++) {
                list.set(i, quoted(list.get(i), wanted));
            }
        } else if (value instanceof ObjectNode map && type.isMapLikeType()) {
            map.properties().forEach(entry -> entry.setValue(quoted(entry.getValue(), wanted)));
        } else if (value instanceof ObjectNode fields && type.isRecordType()) {
            return quote(fields, type.getRawClass());
        }
        return wanted.hasRawClass(String.class) && (value.isNumber() || value.isBoolean())
                ? TextNode.valueOf(value.asText())
                : value;
    }
}
