package io.zeroprint.embedding.onnx;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A message in the protobuf wire format: as little of it as writing an ONNX graph takes. */
final class Protobuf {
    private static final int VARINT = 0;
    private static final int DELIMITED = 2;
    private static final int FIXED_32 = 5;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    Protobuf number(int field, long value) {
        return varint((long) field << 3 | VARINT).varint(value);
    }

    Protobuf decimal(int field, float value) {
        varint((long) field << 3 | FIXED_32);
        bytes.writeBytes(ByteBuffer.allocate(Float.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putFloat(value)
                .array());
        return this;
    }

    Protobuf text(int field, String value) {
        return delimited(field, value.getBytes(StandardCharsets.UTF_8));
    }

    Protobuf message(int field, Protobuf value) {
        return delimited(field, value.bytes.toByteArray());
    }

    /** Starts a field whose {@code length} bytes the caller writes itself. */
    Protobuf header(int field, long length) {
        return varint((long) field << 3 | DELIMITED).varint(length);
    }

    ByteBuffer buffer() {
        return ByteBuffer.wrap(bytes.toByteArray());
    }

    /** Views of each value of a field, in a message that has only varints and length-delimited fields. */
    static List<ByteBuffer> values(ByteBuffer message, int field) {
        ByteBuffer rest = message.duplicate();
        List<ByteBuffer> values = new ArrayList<>();
        while (rest.hasRemaining()) {
            long tag = varint(rest);
            long length = varint(rest);
            if ((tag & 7) == DELIMITED) {
                if (tag >> 3 == field) {
                    values.add(rest.slice(rest.position(), (int) length));
                }
                rest.position(rest.position() + (int) length);
            }
        }
        return values;
    }

    private Protobuf delimited(int field, byte[] value) {
        header(field, value.length).bytes.writeBytes(value);
        return this;
    }

    private Protobuf varint(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes.write((int) (rest & 0x7F) | 0x80);
        }
        bytes.write((int) rest);
        return this;
    }

    private static long varint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }
}
