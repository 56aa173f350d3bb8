package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Utf8;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;

/** Computes the functions and aggregates whose types {@link RzsqlSchemes} gives. */
final class RzsqlFunctions {
    static final Set<String> AGGREGATES = Set.of("count", "sum", "avg", "min", "max");
    static final Set<String> NAMES = Set.of(
            "nullable",
            "impure",
            "unsafe_coerce",
            "abs",
            "length",
            "len",
            "datalength",
            "power",
            "newid",
            "sysutcdatetime",
            "mapped_type");

    private RzsqlFunctions() {}

    static Expr call(Dialect dialect, String name, List<Expr> arguments, FunctionLibrary library) {
        BiFunction<String, List<Expr>, Expr> shared =
                (function, values) -> Dialects.callShared(dialect, function, values, library);
        return switch (name) {
            case "nullable", "impure", "unsafe_coerce" -> arguments.get(0);
            case "abs" -> shared.apply(name, List.of(number(arguments.get(0), name)));
            case "length" ->
                arguments.get(0).type().kind() == Kind.BINARY
                        ? measure(name, arguments.get(0), RzsqlFunctions::byteCount)
                        : shared.apply(name, List.of(string(arguments.get(0))));
            case "len" -> shared.apply("length", List.of(shared.apply("rtrim", arguments)));
            case "datalength" ->
                arguments.get(0).type().kind() == Kind.BINARY
                        ? measure(name, arguments.get(0), RzsqlFunctions::byteCount)
                        : measure(name, string(arguments.get(0)), RzsqlFunctions::utf16ByteCount);
            case "power" -> {
                Expr base = number(arguments.get(0), name);
                Expr exponent = number(arguments.get(1), name);
                yield base.type().kind() == Kind.INTEGER && exponent.type().kind() == Kind.INTEGER
                        ? IntegerKernels.apply(name, base, exponent, base.type())
                        : RzsqlCasts.convert(
                                shared.apply(
                                        name,
                                        List.of(
                                                RzsqlCasts.convert(base, Types.DOUBLE),
                                                RzsqlCasts.convert(exponent, Types.DOUBLE))),
                                base.type());
            }
            case "newid" ->
                ScalarFunction.of(
                                name,
                                Types.UUID,
                                () -> RzsqlFunctions::newGuids,
                                ScalarFunction.Trait.NEVER_FAILS,
                                ScalarFunction.Trait.VOLATILE)
                        .call();
            case "sysutcdatetime" ->
                ScalarFunction.of(
                                name,
                                RzsqlTypes.DATETIME,
                                () -> RzsqlFunctions::now,
                                ScalarFunction.Trait.NEVER_FAILS,
                                ScalarFunction.Trait.VOLATILE,
                                ScalarFunction.Trait.FIXED_PER_STATEMENT)
                        .call();
            case "mapped_type" -> mappedType(arguments);
            default -> shared.apply(name, arguments);
        };
    }

    private static Expr number(Expr value, String function) {
        return RzsqlCasts.convert(value, RzsqlOperators.numeric(List.of(value), function));
    }

    private static Expr string(Expr value) {
        return RzsqlCasts.convert(value, Types.VARCHAR);
    }

    private static Expr mappedType(List<Expr> arguments) {
        if (!(arguments.get(0) instanceof Literal literal && literal.value() instanceof String system)
                || RzsqlTypes.precedence(arguments.get(1).type()) < 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "mapped_type takes a string literal and a type, as in mapped_type('tsql', int32).");
        }
        return new Literal(
                Types.VARCHAR, RzsqlTypes.nameIn(system, arguments.get(1).type()));
    }

    private static Expr measure(String name, Expr value, Kernel kernel) {
        return ScalarFunction.of(name, Types.BIGINT, () -> kernel, ScalarFunction.Trait.NEVER_FAILS)
                .call(value);
    }

    private static void byteCount(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            out.setLong(row, Views.length(arguments[0].slot(row)));
        }
    }

    /** The size of the string as an nvarchar. */
    private static void utf16ByteCount(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            long address = Views.address(arguments[0].slot(row));
            long bytes = 0;
            for (int i = Views.length(arguments[0].slot(row)) - 1; i >= 0; i--) {
                byte unit = Memory.getByte(address + i);
                bytes += Utf8.isContinuation(unit) ? 0 : (unit & 0xF0) == 0xF0 ? 4 : 2;
            }
            out.setLong(row, bytes);
        }
    }

    private static void newGuids(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.BYTES);
        ThreadLocalRandom random = ThreadLocalRandom.current();
        for (int row = 0; row < rows; row++) {
            long bytes = out.arena().peek(2 * Long.BYTES);
            // Version 4, variant 1.
            Memory.putLong(bytes, Long.reverseBytes((random.nextLong() & ~0xF000L) | 0x4000L));
            Memory.putLong(bytes + Long.BYTES, Long.reverseBytes((random.nextLong() >>> 2) | Long.MIN_VALUE));
            Views.commit(out, row, 2 * Long.BYTES);
        }
    }

    private static void now(Vector[] arguments, int rows, Vector out) {
        long nanos = Duration.between(Instant.EPOCH, out.workspace().statementStart())
                .toNanos();
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            out.setLong(row, nanos);
        }
    }

    static Dialect.Aggregation aggregate(String name, List<Expr> arguments) {
        AggregateFunction.Op op = AggregateFunction.Op.valueOf(name.toUpperCase(Locale.ROOT));
        if (arguments.isEmpty()) {
            return new Dialect.Aggregation(new AggregateFunction(op, Types.BIGINT), arguments);
        }
        boolean adds = op == AggregateFunction.Op.SUM || op == AggregateFunction.Op.AVG;
        Expr given = arguments.get(0);
        Expr value = adds ? number(given, name) : RzsqlCasts.convert(given, RzsqlOperators.settle(given.type()));
        SqlType type = value.type();
        AggregateFunction function;
        if (adds && type.kind() == Kind.FLOAT) {
            function = new AggregateFunction(op, Types.DOUBLE);
        } else if (op == AggregateFunction.Op.AVG) {
            function = AggregateFunction.custom(new ExactAverage(type.kind() == Kind.DECIMAL), type);
        } else {
            function = new AggregateFunction(
                    op,
                    op == AggregateFunction.Op.COUNT || (adds && type.kind() == Kind.INTEGER) ? Types.BIGINT : type);
        }
        return new Dialect.Aggregation(function, List.of(value));
    }
}
