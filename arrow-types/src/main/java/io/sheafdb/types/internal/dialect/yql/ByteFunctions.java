package io.sheafdb.types.internal.dialect.yql;

import io.sheafdb.types.internal.dialect.yql.number.Integers;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.List;
import java.util.Set;

/** The functions that see a string as bytes. */
final class ByteFunctions {
    private ByteFunctions() {}

    static Expr length(Expr string) {
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                out.setLong(row, Views.length(arguments[0].slot(row)));
            }
        };
        return ScalarFunction.of("LENGTH", Types.UINTEGER, () -> kernel, Trait.NEVER_FAILS)
                .call(string);
    }

    static Expr hasAffix(Expr string, Expr affix, boolean atStart) {
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                long part = arguments[1].slot(row);
                int length = Views.length(part);
                int rest = Views.length(arguments[0].slot(row)) - length;
                long address = Views.address(arguments[0].slot(row)) + (atStart ? 0 : rest);
                out.setLong(
                        row,
                        rest >= 0 && Views.compareBytes(address, length, Views.address(part), length) == 0 ? 1 : 0);
            }
        };
        return ScalarFunction.of(atStart ? "StartsWith" : "EndsWith", Types.BOOLEAN, () -> kernel, Trait.NEVER_FAILS)
                .call(string, affix);
    }

    /** Positions count from 0. A NULL position is the start, and a NULL length is all the rest. */
    static Expr substring(List<Expr> values) {
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(Layout.BYTES);
            out.addNulls(arguments[0], rows);
            for (int row = 0; row < rows; row++) {
                if (!arguments[0].isNull(row)) {
                    long slot = arguments[0].slot(row);
                    int start = arguments[1].isNull(row) ? 0 : atMost(arguments[1], row, Views.length(slot));
                    int rest = Views.length(slot) - start;
                    int length =
                            arguments.length == 2 || arguments[2].isNull(row) ? rest : atMost(arguments[2], row, rest);
                    Views.set(out.slot(row), Views.address(slot) + start, length);
                }
            }
        };
        Set<Trait> traits = Set.of(Trait.NEVER_FAILS, Trait.SEES_NULLS, Trait.MAKES_NULLS);
        boolean constant = values.stream().skip(1).allMatch(value -> value instanceof Literal && !value.nullable());
        return new Call(
                new ScalarFunction(
                        "SUBSTRING", "", Types.BLOB, constant ? Set.of(Trait.NEVER_FAILS) : traits, () -> kernel),
                values);
    }

    /** The count is unsigned, so a negative one lies past every end. */
    private static int atMost(Vector counts, int row, int most) {
        long count = Integers.bits(counts, row);
        return count < 0 || count > most ? most : (int) count;
    }

    /** The low bits of an integer or Bool, or the bits of a float. */
    static Expr littleEndian(Expr value, int bits) {
        boolean single = value.type().equals(Types.REAL);
        Kernel kernel = (arguments, rows, out) -> {
            Vector in = arguments[0];
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                long word = in.layout() == Layout.INT128 ? Integers.bits(in, row) : in.getLong(row);
                Memory.putLong(
                        out.arena().peek(Long.BYTES),
                        single ? Float.floatToRawIntBits((float) in.getDouble(row)) : word);
                Views.commit(out, row, bits / Byte.SIZE);
            }
        };
        return new ScalarFunction("ToBytes", bits + " bits", Types.BLOB, Set.of(Trait.NEVER_FAILS), () -> kernel)
                .call(value);
    }
}
