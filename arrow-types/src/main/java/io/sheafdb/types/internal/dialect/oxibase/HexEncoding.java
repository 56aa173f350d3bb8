package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.encoding.ValueDecoder;
import io.sheafdb.types.internal.encoding.ValueEncoder;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Views;
import java.util.List;
import java.util.function.Supplier;

/** The tagged binary encoding as hexadecimal text, since the dialect has no type for bytes. */
final class HexEncoding {
    private static final String DIGITS = "0123456789ABCDEF";

    private HexEncoding() {}

    static Expr encode(Expr value) {
        SqlType type = value.type();
        if (type.kind() == Kind.NULL || type.equals(OxiTypes.DYNAMIC)) {
            Expr ofNull = encode(new Literal(OxiTypes.INTEGER, null));
            return type.kind() == Kind.NULL
                    ? ofNull
                    : new Coalesce(List.of(
                            ByType.call("encode_value", List.of(value), OxiTypes.TEXT, typed -> encode(typed.get(0))),
                            ofNull));
        }
        Supplier<Kernel> kernels = () -> {
            ValueEncoder encoder = new ValueEncoder(type);
            return (arguments, rows, out) -> {
                out.reset(Layout.BYTES);
                for (int row = 0; row < rows; row++) {
                    long size = encoder.size(arguments[0], row, row + 1);
                    if (size > Integer.MAX_VALUE / 2) {
                        throw SqlState.LIMIT_EXCEEDED.error(
                                "The encoded value would be longer than 2 GB, the most that one text holds. Encode it in parts.");
                    }
                    long address = out.arena().peek(2 * size);
                    encoder.encode(arguments[0], row, row + 1, address);
                    spread(address, size);
                    Views.commit(out, row, (int) (2 * size));
                }
            };
        };
        return ScalarFunction.of("encode_value", OxiTypes.TEXT, kernels, ScalarFunction.Trait.SEES_NULLS)
                .call(value);
    }

    /** Replaces bytes with their digits, from the end so that none is overwritten before it is read. */
    private static void spread(long address, long size) {
        for (long i = size - 1; i >= 0; i--) {
            int value = Memory.getByte(address + i) & 0xFF;
            Memory.putByte(address + 2 * i, (byte) DIGITS.charAt(value >> 4));
            Memory.putByte(address + 2 * i + 1, (byte) DIGITS.charAt(value & 15));
        }
    }

    static Expr decode(Expr digits, SqlType type) {
        Supplier<Kernel> kernels = () -> {
            ValueDecoder decoder = new ValueDecoder(type);
            return (arguments, rows, out) -> {
                out.reset(type.layout());
                for (int row = 0; row < rows; row++) {
                    long slot = arguments[0].slot(row);
                    long bytes = out.arena().allocate(Views.length(slot) / 2);
                    long size = gather(slot, bytes);
                    if (decoder.decode(bytes, size, row, row + 1, out) < size) {
                        throw SqlState.INVALID_BINARY.error("Cannot decode " + Messages.value(Views.getString(slot))
                                + ": more bytes follow the value. Pass one value at a time.");
                    }
                }
                ExactRange.narrow(out, rows);
            };
        };
        return ScalarFunction.of("decode_value", type, kernels, ScalarFunction.Trait.MAKES_NULLS)
                .call(digits);
    }

    /** Writes the bytes that pairs of digits spell, skipping spaces between pairs, and counts them. */
    private static long gather(long slot, long bytes) {
        long end = Views.address(slot) + Views.length(slot);
        long size = 0;
        for (long at = Views.address(slot); at < end; at++) {
            if (Memory.getByte(at) == ' ') {
                continue;
            }
            int high = Character.digit(Memory.getByte(at++), 16);
            int low = at < end ? Character.digit(Memory.getByte(at), 16) : -1;
            if (high < 0 || low < 0) {
                throw SqlState.INVALID_TEXT.error("Cannot decode " + Messages.value(Views.getString(slot))
                        + ". Write each byte as two hexadecimal digits.");
            }
            Memory.putByte(bytes + size++, (byte) (high << 4 | low));
        }
        return size;
    }
}
