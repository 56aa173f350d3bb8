package io.sheafdb.engine.internal.file.parquet.thrift;

import java.io.ByteArrayOutputStream;
import java.util.List;

/** Turns a struct into bytes. */
public final class ThriftWriter {
    private static final int LONGEST_STEP = 15;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private ThriftWriter() {}

    public static byte[] write(Struct struct) {
        ThriftWriter writer = new ThriftWriter();
        writer.struct(struct);
        return writer.out.toByteArray();
    }

    private void struct(Struct struct) {
        int last = 0;
        for (int field = 1; field < Struct.FIELD_LIMIT; field++) {
            Object value = struct.get(field);
            if (value == null) {
                continue;
            }
            if (field - last <= LONGEST_STEP) {
                out.write((field - last) << 4 | typeOf(value));
            } else {
                out.write(typeOf(value));
                signed(field);
            }
            if (!(value instanceof Boolean)) {
                value(value);
            }
            last = field;
        }
        out.write(WireType.STOP);
    }

    private static int typeOf(Object value) {
        if (value instanceof Boolean truth) {
            return truth ? WireType.TRUE : WireType.FALSE;
        } else if (value instanceof Byte) {
            return WireType.BYTE;
        } else if (value instanceof Short) {
            return WireType.I16;
        } else if (value instanceof Integer) {
            return WireType.I32;
        } else if (value instanceof Long) {
            return WireType.I64;
        } else if (value instanceof Double) {
            return WireType.DOUBLE;
        } else if (value instanceof byte[]) {
            return WireType.BINARY;
        }
        return value instanceof List ? WireType.LIST : WireType.STRUCT;
    }

    private void value(Object value) {
        switch (typeOf(value)) {
            case WireType.TRUE, WireType.FALSE -> out.write(typeOf(value));
            case WireType.BYTE -> out.write((Byte) value);
            case WireType.DOUBLE -> {
                for (int shift = 0; shift < Long.SIZE; shift += 8) {
                    out.write((int) (Double.doubleToRawLongBits((Double) value) >>> shift));
                }
            }
            case WireType.BINARY -> {
                unsigned(((byte[]) value).length);
                out.writeBytes((byte[]) value);
            }
            case WireType.LIST -> list((List<?>) value);
            case WireType.STRUCT -> struct((Struct) value);
            default -> signed(((Number) value).longValue());
        }
    }

    private void list(List<?> elements) {
        int type = elements.isEmpty() ? WireType.STRUCT : typeOf(elements.get(0));
        out.write(Math.min(elements.size(), WireType.LONG_LIST) << 4 | type);
        if (elements.size() >= WireType.LONG_LIST) {
            unsigned(elements.size());
        }
        elements.forEach(this::value);
    }

    private void signed(long value) {
        unsigned(value << 1 ^ value >> 63);
    }

    private void unsigned(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.write((int) rest | 0x80);
        }
        out.write((int) rest);
    }
}
