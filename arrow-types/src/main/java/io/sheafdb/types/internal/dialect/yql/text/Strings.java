package io.sheafdb.types.internal.dialect.yql.text;

import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** The values of String, which are any bytes, and of Uuid. */
public final class Strings {
    private static final int UUID_BYTES = 16;
    private static final String HEX = "0123456789abcdef";

    private Strings() {}

    public static boolean isString(SqlType type) {
        return type.equals(Types.BLOB) || type.equals(Types.VARCHAR);
    }

    public static Literal literal(String text) {
        return new Literal(Types.BLOB, Bytes.copyOf(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** The bytes as text, with {@code \xHH} for each that is no part of a character. */
    public static String show(Bytes bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes.toArray());
        CharBuffer part = CharBuffer.allocate(bytes.length());
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        StringBuilder text = new StringBuilder();
        while (in.hasRemaining()) {
            boolean malformed = decoder.decode(in, part.clear(), true).isError();
            text.append(part.flip());
            if (malformed) {
                text.append(String.format("\\x%02X", in.get()));
            }
        }
        return text.toString();
    }

    public static void readUuids(Vector[] arguments, int rows, Vector out) {
        Input in = new Input();
        out.reset(Layout.BYTES);
        for (int row = 0; row < rows; row++) {
            in.open(arguments[0].slot(row));
            if (readUuid(in, out.arena().peek(UUID_BYTES))) {
                Views.commit(out, row, UUID_BYTES);
            } else {
                out.setNull(row);
            }
        }
    }

    private static boolean readUuid(Input in, long target) {
        for (int i = 0; i < UUID_BYTES; i++) {
            if (followsDash(i) && !in.accept('-')) {
                return false;
            }
            int value = Character.digit(in.next(), 16) << 4 | Character.digit(in.next(), 16);
            if (value < 0) {
                return false;
            }
            Memory.putByte(target + i, (byte) value);
        }
        return in.atEnd();
    }

    public static void printUuids(Vector[] arguments, int rows, Vector out) {
        Output text = new Output();
        byte[] uuid = new byte[UUID_BYTES];
        out.reset(Layout.BYTES);
        for (int row = 0; row < rows; row++) {
            Memory.copyOut(Views.address(arguments[0].slot(row)), uuid, 0, UUID_BYTES);
            printUuid(uuid, text).flush(out, row);
        }
    }

    public static Output printUuid(byte[] uuid, Output text) {
        for (int i = 0; i < UUID_BYTES; i++) {
            if (followsDash(i)) {
                text.append('-');
            }
            text.append(HEX.charAt(uuid[i] >> 4 & 15)).append(HEX.charAt(uuid[i] & 15));
        }
        return text;
    }

    private static boolean followsDash(int index) {
        return index == 4 || index == 6 || index == 8 || index == 10;
    }
}
