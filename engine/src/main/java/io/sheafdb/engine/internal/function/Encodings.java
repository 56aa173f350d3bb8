package io.sheafdb.engine.internal.function;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Locale;

/** Writes bytes and integers as digits, and reads them back. */
final class Encodings {
    static final String UPPER = "0123456789ABCDEF";
    static final String LOWER = "0123456789abcdef";
    private static final String BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private Encodings() {}

    static Kernel digest(String algorithm) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw SqlState.NOT_SUPPORTED.error("This JVM has no " + algorithm + ". Use another hash function.");
        }
        byte[] buffer = new byte[1024];
        return TextBuilder.kernel((arguments, row, out) -> {
            long slot = arguments[0].slot(row);
            for (int done = 0; done < Views.length(slot); done += buffer.length) {
                int count = Math.min(buffer.length, Views.length(slot) - done);
                Memory.copyOut(Views.address(slot) + done, buffer, 0, count);
                digest.update(buffer, 0, count);
            }
            for (byte value : digest.digest()) {
                addHex(value, LOWER, out);
            }
        });
    }

    static TextBuilder.Writer hex(String digits) {
        return (arguments, row, out) -> {
            long slot = arguments[0].slot(row);
            for (int i = 0; i < Views.length(slot); i++) {
                addHex(Memory.getByte(Views.address(slot) + i), digits, out);
            }
        };
    }

    private static void addHex(byte value, String digits, TextBuilder out) {
        out.add(digits.charAt((value >> 4) & 15)).add(digits.charAt(value & 15));
    }

    /** The integer's bits under the mask, so many to a digit, without leading zeros. */
    static Kernel radix(int bits, long mask, String digits) {
        return TextBuilder.kernel((arguments, row, out) -> {
            long value = IntegerKernels.bits(arguments[0], row) & mask;
            for (int shift = (63 - Long.numberOfLeadingZeros(value | 1)) / bits * bits; shift >= 0; shift -= bits) {
                out.add(digits.charAt((int) (value >>> shift) & ((1 << bits) - 1)));
            }
        });
    }

    static void fromHex(Vector[] arguments, int row, TextBuilder out) {
        long slot = arguments[0].slot(row);
        int length = Views.length(slot);
        int value = 0;
        for (int i = 0; i < length; i++) {
            int digit = hexDigit(Views.address(slot) + i);
            if (digit < 0) {
                throw malformed(slot, "hexadecimal. Give only the digits 0 to 9 and A to F.");
            }
            value = value << 4 | digit;
            if ((length - i) % 2 == 1) {
                out.add(value);
            }
        }
    }

    static void toBase64(Vector[] arguments, int row, TextBuilder out) {
        long slot = arguments[0].slot(row);
        int length = Views.length(slot);
        for (int i = 0; i < length; i += 3) {
            int count = Math.min(3, length - i);
            int group = 0;
            for (int j = 0; j < count; j++) {
                group |= (Memory.getByte(Views.address(slot) + i + j) & 0xFF) << (16 - 8 * j);
            }
            for (int j = 0; j < 4; j++) {
                out.add(j <= count ? BASE64.charAt((group >> (18 - 6 * j)) & 63) : '=');
            }
        }
    }

    static void fromBase64(Vector[] arguments, int row, TextBuilder out) {
        long slot = arguments[0].slot(row);
        int group = 0;
        int digits = 0;
        int padding = 0;
        boolean valid = true;
        for (int i = 0; valid && i < Views.length(slot); i++) {
            byte next = Memory.getByte(Views.address(slot) + i);
            if (next == '=') {
                padding++;
            } else if (next != '\n' && next != '\r') {
                int digit = BASE64.indexOf(next);
                valid = digit >= 0 && padding == 0;
                group = group << 6 | digit;
                if (digits++ % 4 != 0) {
                    out.add(group >> (-2 * digits & 7));
                }
            }
        }
        if (!valid || padding > 2 || (digits + padding) % 4 != 0) {
            throw malformed(slot, "Base64. Give groups of four letters, digits, + or /, filled up with =.");
        }
    }

    static Kernel named(boolean encodes) {
        Compiled<TextBuilder.Writer> writers = new Compiled<>(name -> switch (name.toLowerCase(Locale.ROOT)) {
            case "hex" -> encodes ? hex(LOWER) : Encodings::fromHex;
            case "base64" -> encodes ? Encodings::toBase64 : Encodings::fromBase64;
            default ->
                throw SqlState.INVALID_PARAMETER_VALUE.error(
                        Messages.value(name) + " is not an encoding. Choose from: hex, base64.");
        });
        return TextBuilder.kernel(
                (arguments, row, out) -> writers.at(arguments[1], row).write(arguments, row, out));
    }

    static void toUrl(Vector[] arguments, int row, TextBuilder out) {
        long slot = arguments[0].slot(row);
        for (int i = 0; i < Views.length(slot); i++) {
            byte next = Memory.getByte(Views.address(slot) + i);
            if (next > 0 && (Character.isLetterOrDigit(next) || "-_.~".indexOf(next) >= 0)) {
                out.add(next);
            } else {
                addHex(next, UPPER, out.add('%'));
            }
        }
    }

    static void fromUrl(Vector[] arguments, int row, TextBuilder out) {
        long slot = arguments[0].slot(row);
        long at = Views.address(slot);
        long end = at + Views.length(slot);
        while (at < end) {
            int escaped = Memory.getByte(at) == '%' && at + 2 < end ? hexDigit(at + 1) << 4 | hexDigit(at + 2) : -1;
            out.add(escaped < 0 ? Memory.getByte(at) : escaped);
            at += escaped < 0 ? 1 : 3;
        }
        if (!out.isText()) {
            throw SqlState.INVALID_ENCODING.error("The escapes in " + Messages.value(Views.getString(slot))
                    + " do not spell UTF-8. Keep such values out with WHERE or CASE.");
        }
    }

    private static int hexDigit(long address) {
        return Character.digit(Memory.getByte(address) & 0xFF, 16);
    }

    private static SheafException malformed(long slot, String rule) {
        return SqlState.INVALID_PARAMETER_VALUE.error(Messages.value(Views.getString(slot)) + " is not " + rule);
    }
}
