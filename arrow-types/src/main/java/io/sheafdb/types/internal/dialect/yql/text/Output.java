package io.sheafdb.types.internal.dialect.yql.text;

import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Collects the bytes of one string after another. */
public final class Output {
    private byte[] bytes = new byte[64];
    private int length;

    public Output append(int character) {
        reserve(1);
        bytes[length++] = (byte) character;
        return this;
    }

    public Output ascii(String text) {
        return ascii(text, text.length());
    }

    /** Appends the first characters of an ASCII text. */
    public Output ascii(String text, int count) {
        reserve(count);
        for (int i = 0; i < count; i++) {
            bytes[length++] = (byte) text.charAt(i);
        }
        return this;
    }

    /** Appends a value that is not negative, with leading zeros up to the width. */
    public Output number(long value, int width) {
        int count = Math.max(width, Powers.digits(value));
        reserve(count);
        long rest = value;
        for (int i = length + count - 1; i >= length; i--) {
            bytes[i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        length += count;
        return this;
    }

    private void reserve(int count) {
        if (bytes.length - length < count) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length + count);
        }
    }

    /** Moves the bytes into a row of a {@code BYTES} vector. */
    public void flush(Vector out, int row) {
        Views.setBytes(out, row, bytes, length);
        length = 0;
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, StandardCharsets.UTF_8);
    }
}
