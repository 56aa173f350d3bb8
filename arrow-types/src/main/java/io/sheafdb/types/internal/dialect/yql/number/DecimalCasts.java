package io.sheafdb.types.internal.dialect.yql.number;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.yql.text.Input;
import io.sheafdb.types.internal.dialect.yql.text.Output;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.number.WideNumber;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.ExactReader;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;

/** Conversions to and from Decimal. Too many digits give an infinity; under a policy that rejects them, NULL. */
public final class DecimalCasts {
    private static final int RANK_DIGITS = Decimals.MOST_DIGITS + 1;

    private DecimalCasts() {}

    /** From an integer or a decimal, of this dialect or the standard one. */
    public static Conversion fromExact(Cast cast) {
        SqlType source = cast.source();
        SqlType target = cast.target();
        int shift = target.scale() - source.scale();
        boolean fits = Decimals.wholeDigits(source) + (shift < 0 ? 1 : 0) <= Decimals.wholeDigits(target);
        if (fits && shift == 0) {
            return new Conversion("widen", false, true, () -> (arguments, rows, out) -> out.view(arguments[0], rows));
        }
        boolean rejects = cast.policy().overflow() == Overflow.REJECT;
        boolean exact = cast.policy().rounding() == Rounding.EXACT && shift < 0;
        WideNumber unit = WideNumber.powerOfTen(Math.abs(shift));
        WideNumber limit = WideNumber.powerOfTen(target.precision());
        return new Conversion("rescale", exact || (rejects && !fits), true, () -> (arguments, rows, out) -> {
            WideNumber number = new WideNumber();
            out.reset(Layout.INT128);
            for (int row = 0; row < rows; row++) {
                int special = Decimals.classify(arguments[0], row, source);
                if (special != Decimals.FINITE) {
                    Decimals.setSpecial(out, row, special);
                    continue;
                }
                number.load(arguments[0], row);
                number.scaleUp(shift);
                boolean kept = shift >= 0 || number.divide(unit, Rounding.HALF_EVEN);
                if ((exact && !kept) || (rejects && !fits && number.compareMagnitude(limit) >= 0)) {
                    out.setNull(row);
                } else {
                    Decimals.store(number, limit, out, row);
                }
            }
            ExactRange.narrow(out, rows);
        });
    }

    /** To an integer, a float or a standard decimal: the shared kernel, and then the rows that are not finite. */
    public static Conversion toNumber(Cast cast) {
        SqlType source = cast.source();
        SqlType wide = Types.decimal(SqlType.INT128_DIGITS, source.scale());
        Conversion shared = new Cast(
                        wide, cast.target(), cast.policy().with(Overflow.REJECT).with(BadValue.NULL))
                .conversion();
        boolean toFloat = cast.target().kind() == Kind.FLOAT;
        return new Conversion("finite", !toFloat, false, () -> {
            Kernel kernel = shared.kernels().get();
            return (arguments, rows, out) -> {
                kernel.apply(arguments, rows, out);
                for (int row = 0; row < rows && arguments[0].layout() == Layout.INT128; row++) {
                    int special = Decimals.classify(arguments[0], row, source);
                    if (special != Decimals.FINITE && toFloat) {
                        out.setDouble(row, special == Decimals.NAN ? Double.NaN : special * Double.POSITIVE_INFINITY);
                    } else if (special != Decimals.FINITE) {
                        out.setNull(row);
                    }
                }
            };
        });
    }

    public static Conversion fromText(Cast cast) {
        CastPolicy policy = cast.policy();
        return new Conversion("parse", true, false, () -> {
            ExactReader reader =
                    new ExactReader(Decimals.plain(cast.target()), policy.text(), policy.rounding(), Overflow.REJECT);
            Input in = new Input();
            return (arguments, rows, out) -> {
                out.reset(Layout.INT128);
                for (int row = 0; row < rows; row++) {
                    Outcome outcome = reader.read(arguments[0].slot(row), out, row);
                    if (outcome != Outcome.OK) {
                        in.open(arguments[0].slot(row));
                        readSpecial(
                                in, outcome == Outcome.OUT_OF_RANGE && policy.overflow() != Overflow.REJECT, out, row);
                    }
                }
                ExactRange.narrow(out, rows);
            };
        });
    }

    private static void readSpecial(Input in, boolean overflows, Vector out, int row) {
        int sign = in.acceptSign() ? -1 : 1;
        boolean nan = in.acceptLetters("nan", 3);
        if (overflows || ((nan || in.acceptLetters("inf", 3)) && in.atEnd())) {
            Decimals.setSpecial(out, row, nan ? Decimals.NAN : sign);
        } else {
            out.setNull(row);
        }
    }

    public static Conversion toText(Cast cast) {
        SqlType source = cast.source();
        return new Conversion("print", false, false, () -> {
            Printer printer = new Printer(Decimals.plain(source), cast.policy().text());
            Output text = new Output();
            return (arguments, rows, out) -> {
                out.reset(Layout.BYTES);
                for (int row = 0; row < rows; row++) {
                    int special = Decimals.classify(arguments[0], row, source);
                    if (special == Decimals.FINITE) {
                        printer.print(arguments[0], row, out);
                    } else {
                        text.ascii(special == Decimals.NAN ? "nan" : special < 0 ? "-inf" : "inf")
                                .flush(out, row);
                    }
                }
            };
        });
    }

    /**
     * A number by which an integer or Decimal compares with a Decimal of a scale no smaller than its own. A value too
     * large for that scale lies between the finite ones and infinity.
     */
    public static Expr rank(Expr value, int scale) {
        SqlType source = value.type();
        WideNumber limit = WideNumber.powerOfTen(RANK_DIGITS);
        Kernel kernel = (arguments, rows, out) -> {
            WideNumber number = new WideNumber();
            out.reset(Layout.INT128);
            for (int row = 0; row < rows; row++) {
                int special = Decimals.classify(arguments[0], row, source);
                number.load(arguments[0], row);
                number.scaleUp(scale - source.scale());
                if (special != Decimals.FINITE || number.compareMagnitude(limit) >= 0) {
                    number.set(special != Decimals.FINITE ? 2L * special : number.isNegative() ? -1 : 1);
                    number.scaleUp(RANK_DIGITS);
                }
                number.store(out, row);
            }
            ExactRange.narrow(out, rows);
        };
        return ScalarFunction.of("rank", Types.decimal(SqlType.INT128_DIGITS, scale), () -> kernel, Trait.NEVER_FAILS)
                .call(value);
    }
}
