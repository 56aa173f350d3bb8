package io.sheafdb.types.internal.dialect.yql.number;

import io.sheafdb.types.internal.dialect.yql.text.Input;
import io.sheafdb.types.internal.dialect.yql.text.Output;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.Arrays;

/**
 * DyNumber, whose bytes order as its values do. The first is 0, 1 or 2 for a negative value, zero or a positive one.
 * For 0.<i>digits</i> &times; 10<sup><i>e</i></sup> there follow <i>e</i> + 129, and each pair of digits plus one. A
 * negative value has these inverted, and then 255.
 */
public final class DyNumbers {
    public static final SqlType TYPE = SqlType.of("DyNumber", Kind.OPAQUE, 0);

    private static final int MOST_DIGITS = 38;
    private static final int LEAST_EXPONENT = -129;
    private static final int GREATEST_EXPONENT = 126;
    private static final int MOST_BYTES = MOST_DIGITS / 2 + 3;

    private DyNumbers() {}

    public static void read(Vector[] arguments, int rows, Vector out) {
        Input in = new Input();
        byte[] digits = new byte[MOST_DIGITS];
        out.reset(Layout.BYTES);
        for (int row = 0; row < rows; row++) {
            in.open(arguments[0].slot(row));
            int length = read(in, digits, out.arena().peek(MOST_BYTES));
            if (length < 0) {
                out.setNull(row);
            } else {
                Views.commit(out, row, length);
            }
        }
    }

    /** Returns the number of bytes written, or -1. */
    private static int read(Input in, byte[] digits, long target) {
        boolean negative = in.acceptSign();
        Arrays.fill(digits, (byte) 0);
        boolean any = false;
        boolean point = false;
        int seen = 0;
        int significant = 0;
        long exponent = 0;
        while (true) {
            point = point || in.accept('.');
            int digit = in.digit();
            if (digit < 0) {
                break;
            }
            any = true;
            if (digit == 0 && seen == 0) {
                exponent -= point ? 1 : 0;
                continue;
            }
            seen++;
            exponent += point ? 0 : 1;
            if (digit != 0) {
                if (seen > MOST_DIGITS) {
                    return -1;
                }
                significant = seen;
                digits[seen - 1] = (byte) digit;
            }
        }
        if (in.acceptLetters("e", 1)) {
            boolean minus = in.acceptSign();
            long written = Math.min(in.number(Integer.MAX_VALUE), 1L << 40);
            any &= written >= 0;
            exponent += minus ? -written : written;
        }
        return any && in.atEnd() ? encode(negative, exponent, digits, significant, target) : -1;
    }

    private static int encode(boolean negative, long exponent, byte[] digits, int count, long target) {
        Memory.putByte(target, (byte) (count == 0 ? 1 : negative ? 0 : 2));
        if (count == 0) {
            return 1;
        }
        if (exponent < LEAST_EXPONENT || exponent > GREATEST_EXPONENT) {
            return -1;
        }
        int flip = negative ? 0xFF : 0;
        Memory.putByte(target + 1, (byte) ((exponent - LEAST_EXPONENT) ^ flip));
        int length = 2;
        for (int i = 0; i < count; i += 2) {
            Memory.putByte(target + length++, (byte) ((digits[i] * 10 + digits[i + 1] + 1) ^ flip));
        }
        if (negative) {
            Memory.putByte(target + length++, (byte) flip);
        }
        return length;
    }

    public static void print(Vector[] arguments, int rows, Vector out) {
        Output text = new Output();
        byte[] bytes = new byte[MOST_BYTES];
        out.reset(Layout.BYTES);
        for (int row = 0; row < rows; row++) {
            long slot = arguments[0].slot(row);
            int length = Math.min(Views.length(slot), MOST_BYTES);
            Memory.copyOut(Views.address(slot), bytes, 0, length);
            print(bytes, length, text).flush(out, row);
        }
    }

    /** Whether the bytes are the one form of some number. */
    public static boolean isWellFormed(long address, int length) {
        if (length < 1 || length > MOST_BYTES) {
            return false;
        }
        Bytes bytes = Bytes.at(address, length);
        return Scratch.withVector(Types.VARCHAR, display(bytes), text -> {
            Vector again = new Vector(text.workspace());
            read(new Vector[] {text}, 1, again);
            return bytes.equals(JavaValues.get(again, 0, TYPE));
        });
    }

    public static String display(Bytes value) {
        return print(value.toArray(), value.length(), new Output()).toString();
    }

    private static Output print(byte[] bytes, int length, Output text) {
        if (length <= 1) {
            return text.append('0');
        }
        boolean negative = bytes[0] == 0;
        int flip = negative ? 0xFF : 0;
        int last = length - (negative ? 2 : 1);
        text.ascii(negative ? "-." : ".");
        for (int i = 2; i <= last; i++) {
            int pair = ((bytes[i] ^ flip) - 1) & 0xFF;
            boolean half = i == last && pair % 10 == 0;
            text.number(half ? pair / 10 : pair, half ? 1 : 2);
        }
        int exponent = ((bytes[1] ^ flip) & 0xFF) + LEAST_EXPONENT;
        return exponent == 0 ? text : text.ascii(exponent < 0 ? "e-" : "e").number(Math.abs(exponent), 1);
    }
}
