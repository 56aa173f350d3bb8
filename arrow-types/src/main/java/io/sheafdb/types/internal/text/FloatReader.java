package io.sheafdb.types.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import ch.randelshofer.fastdoubleparser.JavaFloatParser;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.number.NearestFloat;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;

/** Reads floats, correctly rounded, and the words {@code nan}, {@code inf} and {@code infinity} in any case. */
public final class FloatReader {
    private static final long NAN = Cursor.word("nan");
    private static final long INF = Cursor.word("inf");
    private static final long INFINITY = Cursor.word("infinity");
    private static final int LONGEST_QUICK_EXPONENT = 400;

    private final NumberScanner scanner;
    private final boolean single;
    private final boolean checksRange;
    private byte[] bytes = new byte[64];

    /** Per row, its fraction digits, and in the lowest bit its sign. */
    private int[] scales = new int[0];

    public FloatReader(SqlType type, TextFormat format, Overflow overflow) {
        scanner = new NumberScanner(format);
        single = type.precision() == Float.SIZE;
        checksRange = overflow == Overflow.REJECT;
    }

    /** Reads the text of a view into a row. */
    public Outcome read(long slot, Vector out, int row) {
        long digits = scanner.scanPlain(slot);
        if (digits >= 0) {
            double value = NearestFloat.of(digits, -Math.max(0, scanner.fractionDigits()), single);
            if (!Double.isNaN(value)) {
                return store(value, out, row);
            }
        }
        return readAnyForm(slot, out, row);
    }

    /**
     * Reads the rows of the usual form, and makes the others NaN, for {@link #read}. Scanning and rounding are a loop
     * each: together they are one long chain, too long for the processor to overlap the rows.
     */
    public void readPlain(Vector in, int rows, Vector out) {
        if (scales.length < rows) {
            scales = new int[rows];
        }
        for (int row = 0; row < rows; row++) {
            out.setLong(row, scanner.scanPlain(in.slot(row)));
            scales[row] = Math.max(0, scanner.fractionDigits()) << 1 | (scanner.isNegative() ? 1 : 0);
        }
        for (int row = 0; row < rows; row++) {
            long digits = out.getLong(row);
            double value = digits < 0 ? Double.NaN : NearestFloat.of(digits, -(scales[row] >> 1), single);
            out.setLong(row, Double.doubleToRawLongBits(value) | (long) scales[row] << 63);
        }
    }

    private Outcome readAnyForm(long slot, Vector out, int row) {
        if (!scanner.scan(slot)) {
            long word = scanner.word();
            if (word == NAN) {
                out.setDouble(row, Double.NaN);
                return Outcome.OK;
            }
            return word == INF || word == INFINITY ? store(Double.POSITIVE_INFINITY, out, row) : Outcome.MALFORMED;
        }
        long digits = 0;
        int next = 0;
        while (next < scanner.digitCount() && digits < Long.MAX_VALUE / 10) {
            digits = digits * 10 + scanner.digit(next++);
        }
        double value = Double.NaN;
        if (next == scanner.digitCount() && Math.abs(scanner.lastExponent()) < LONGEST_QUICK_EXPONENT) {
            value = NearestFloat.of(digits, (int) scanner.lastExponent(), single);
        }
        if (Double.isNaN(value)) {
            if (bytes.length < scanner.length()) {
                bytes = new byte[scanner.length()];
            }
            Memory.copyOut(scanner.address(), bytes, 0, scanner.length());
            value = parse(bytes, scanner.length(), single);
        }
        boolean lost = Double.isInfinite(value) || (value == 0 && digits != 0);
        return lost && checksRange ? Outcome.OUT_OF_RANGE : store(value, out, row);
    }

    private Outcome store(double magnitude, Vector out, int row) {
        long sign = scanner.isNegative() ? Long.MIN_VALUE : 0;
        out.setLong(row, Double.doubleToRawLongBits(magnitude) | sign);
        return Outcome.OK;
    }

    /** The float nearest to a well-formed number of any length. */
    static double parse(byte[] bytes, int length, boolean single) {
        return single ? JavaFloatParser.parseFloat(bytes, 0, length) : JavaDoubleParser.parseDouble(bytes, 0, length);
    }
}
