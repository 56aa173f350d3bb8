package io.sheafdb.types.internal.json;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.number.NearestFloat;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Views;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Turns JSON text into trees. Of the pairs of an object that have one key, the last is kept. */
public final class JsonParser {
    /** Which nodes numbers become. */
    public enum Numbers {
        /** INTEGER or DECIMAL, with the digits as written; DOUBLE with an exponent, or past 76 digits. */
        EXACT,
        /** INTEGER if written as one that fits 64 bits, signed or not; otherwise DOUBLE. */
        INTEGER_OR_DOUBLE,
        DOUBLE
    }

    private static final long FAILED = -1;

    private final Numbers numbers;
    private final JsonValidator validator = new JsonValidator();
    private final JsonBuffer scratch = new JsonBuffer();
    private long limit;

    public JsonParser(Numbers numbers) {
        this.numbers = numbers;
    }

    /** The tree of a text, for a literal or a parameter. */
    public static Bytes parse(String text, Numbers numbers) {
        return Scratch.withVector(Types.VARCHAR, text, vector -> {
            JsonParser parser = new JsonParser(numbers);
            TreeBuilder tree = new TreeBuilder();
            if (!parser.parse(vector.slot(0), tree)) {
                throw parser.error("Correct the text.");
            }
            return tree.finish();
        });
    }

    /** Adds the value of the text in a vector's slot. On failure the builder is cleared. */
    public boolean parse(long slot, TreeBuilder tree) {
        return parse(Views.address(slot), Views.length(slot), tree);
    }

    public boolean parse(long address, int length, TreeBuilder tree) {
        if (validator.isValid(address, length) && parseValid(address, length, tree)) {
            return true;
        }
        tree.clear();
        return false;
    }

    /** For text that is known to be valid. It fails only for a number that no double holds. */
    public boolean parseValid(long address, int length, TreeBuilder tree) {
        limit = address + length;
        long value = JsonSyntax.skipBlanks(address, limit);
        return add(value, tree) != FAILED;
    }

    /** Why {@link #parse} refused the last text, which must still be in place. */
    public SheafException error(String advice) {
        return validator.error(advice);
    }

    /** The double nearest to a valid number, which may be infinite. */
    public double toDouble(long start, long end) {
        boolean negative = Memory.getByte(start) == '-';
        long digits = 0;
        int scale = 0;
        long at = negative ? start + 1 : start;
        for (long last = Math.min(end, at + SqlType.LONG_DIGITS); at < last; at++) {
            int next = Memory.getByte(at);
            if (next == '.') {
                scale = (int) (end - at - 1);
            } else if (next <= '9') {
                digits = digits * 10 + (next - '0');
            } else {
                break;
            }
        }
        double value = at == end ? NearestFloat.of(digits, -scale, false) : Double.NaN;
        if (Double.isNaN(value)) {
            scratch.clear().append(start, (int) (end - start));
            return JavaDoubleParser.parseDouble(scratch.bytes(), 0, scratch.length());
        }
        return negative ? -value : value;
    }

    private long add(long value, TreeBuilder tree) {
        Tag tag = JsonSyntax.tag(value);
        if (tag == Tag.ARRAY || tag == Tag.OBJECT) {
            tree.open(tag);
            long end = value + 1;
            for (long at = JsonSyntax.first(value, limit); at != 0; at = JsonSyntax.next(end, limit)) {
                end = add(at, tree);
                if (end == FAILED) {
                    return FAILED;
                }
            }
            tree.close();
            return JsonSyntax.skipBlanks(end, limit) + 1;
        }
        if (tag == Tag.TEXT) {
            return addString(value, tree);
        }
        long end = JsonSyntax.end(value, limit);
        if (tag != Tag.DOUBLE) {
            tree.add(tag);
        } else if (numbers == Numbers.DOUBLE || !addExact(value, end, tree)) {
            double number = toDouble(value, end);
            if (Double.isInfinite(number)) {
                return validator.fail(value, "a number within the range of a double");
            }
            tree.addDouble(number);
        }
        return end;
    }

    private long addString(long string, TreeBuilder tree) {
        long stop = JsonSyntax.skipPlain(string + 1, limit);
        if (Memory.getByte(stop) == '"') {
            tree.addBytes(Tag.TEXT, string + 1, (int) (stop - string - 1));
            return stop + 1;
        }
        long end = JsonSyntax.unquote(string, limit, scratch.clear());
        tree.addBytes(Tag.TEXT, scratch.bytes(), 0, scratch.length());
        return end;
    }

    private boolean addExact(long start, long end, TreeBuilder tree) {
        boolean negative = Memory.getByte(start) == '-';
        long digits = 0;
        int count = 0;
        int scale = 0;
        for (long at = negative ? start + 1 : start; at < end; at++) {
            int next = Memory.getByte(at);
            if (next > '9' || (next == '.' && numbers != Numbers.EXACT)) {
                return false;
            }
            if (next == '.') {
                scale = (int) (end - at - 1);
            } else {
                digits = digits * 10 + (next - '0');
                count++;
            }
        }
        if (count > SqlType.LONG_DIGITS) {
            return count <= SqlType.INT256_DIGITS + 1 && addLarge(start, end, tree);
        }
        long unscaled = negative ? -digits : digits;
        if (scale == 0) {
            tree.addLong(unscaled);
            return true;
        }
        scratch.clear().append(scale);
        for (int shift = (Long.SIZE - Long.numberOfLeadingZeros(unscaled ^ (unscaled >> 63))) & ~7;
                shift >= 0;
                shift -= 8) {
            scratch.append((int) (unscaled >> shift));
        }
        tree.addBytes(Tag.DECIMAL, scratch.bytes(), 0, scratch.length());
        return true;
    }

    private boolean addLarge(long start, long end, TreeBuilder tree) {
        BigDecimal number = new BigDecimal(
                scratch.clear().append(start, (int) (end - start)).toString());
        BigInteger unscaled = number.unscaledValue();
        int mostBits = numbers == Numbers.EXACT ? 127 : unscaled.signum() < 0 ? 63 : 64;
        if (number.scale() == 0 && unscaled.bitLength() <= mostBits) {
            tree.addWide(unscaled.longValue(), unscaled.shiftRight(Long.SIZE).longValue());
            return true;
        }
        if (numbers != Numbers.EXACT || number.precision() > SqlType.INT256_DIGITS) {
            return false;
        }
        tree.addDecimal(number);
        return true;
    }
}
