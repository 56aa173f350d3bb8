package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Comparisons and truth, which are never NULL. Operands of known types get the engine's own comparisons. */
final class GenjiComparisons {
    private static final Set<String> FILTERS = Set.of("WHERE", "HAVING", "ON", "FILTER");

    private GenjiComparisons() {}

    static Expr compare(Compare.Op op, Expr left, Expr right) {
        if (op == Compare.Op.NOT_EQUAL || op == Compare.Op.DISTINCT) {
            return new Not(compare(Compare.Op.EQUAL, left, right));
        }
        if (op == Compare.Op.NOT_DISTINCT) {
            return compare(Compare.Op.EQUAL, left, right);
        }
        Kind a = left.type().kind();
        Kind b = right.type().kind();
        if (a == Kind.NULL || b == Kind.NULL) {
            return onNulls(op, left, right);
        }
        if (a == Kind.BOOLEAN || b == Kind.BOOLEAN) {
            return typed(op, truth(left), truth(right));
        }
        if (a == Kind.VARIANT || b == Kind.VARIANT) {
            return ValueComparison.call(op, left, right);
        }
        if (a == b) {
            return typed(op, left, right);
        }
        if (isBytes(a) != isBytes(b)) {
            return onNulls(op, left, right);
        }
        SqlType common = isBytes(a) ? Types.BLOB : a == Kind.FLOAT || b == Kind.FLOAT ? Types.DOUBLE : Types.BIGINT;
        return typed(op, GenjiCasts.convert(left, common), GenjiCasts.convert(right, common));
    }

    private static boolean isBytes(Kind kind) {
        return kind == Kind.TEXT || kind == Kind.BINARY;
    }

    private static Expr typed(Compare.Op op, Expr left, Expr right) {
        if (op == Compare.Op.EQUAL && left.nullable() && right.nullable()) {
            return new Compare(Compare.Op.NOT_DISTINCT, left, right);
        }
        Expr plain = new Compare(op, left, right);
        return plain.nullable() ? new Coalesce(List.of(plain, onNulls(op, left, right))) : plain;
    }

    /** The answer for operands that can be equal only by both being NULL. */
    private static Expr onNulls(Compare.Op op, Expr left, Expr right) {
        if (op == Compare.Op.LESS || op == Compare.Op.GREATER || !left.nullable() || !right.nullable()) {
            return Literal.FALSE;
        }
        return Exprs.and(Stream.of(left, right)
                .filter(operand -> !(operand instanceof Literal))
                .<Expr>map(IsNull::new)
                .toList());
    }

    static Expr in(Expr value, List<Expr> candidates) {
        Kind kind = value.type().kind();
        boolean plain = kind != Kind.VARIANT
                && !candidates.isEmpty()
                && candidates.stream()
                        .allMatch(candidate -> candidate instanceof Literal
                                && !candidate.nullable()
                                && candidate.type().kind() == kind);
        if (plain) {
            return Exprs.isTrue(new InList(value, candidates));
        }
        return Exprs.or(candidates.stream()
                .map(candidate -> compare(Compare.Op.EQUAL, value, candidate))
                .toList());
    }

    static Expr condition(Expr value, String construct) {
        Expr condition = Exprs.isTrue(truth(value));
        return FILTERS.contains(construct) ? forFilter(condition) : condition;
    }

    /** A filter drops NULL as it does false, and scans and joins look for bare comparisons. */
    private static Expr forFilter(Expr condition) {
        if (condition instanceof Coalesce either
                && either.operands().size() == 2
                && either.operands().get(1).equals(Literal.FALSE)) {
            return either.operands().get(0);
        }
        return condition instanceof Logic logic
                ? logic.withChildren(logic.operands().stream()
                        .map(GenjiComparisons::forFilter)
                        .toList())
                : condition;
    }

    /** Whether the value differs from its type's zero value; NULL for NULL. */
    private static Expr truth(Expr value) {
        if (value.type().kind() != Kind.VARIANT) {
            return GenjiCasts.convert(value, Types.BOOLEAN);
        }
        Supplier<Kernel> kernels = () -> {
            Value held = new Value();
            return (arguments, rows, out) -> {
                out.reset(Layout.LONG);
                for (int row = 0; row < rows; row++) {
                    out.setLong(row, held.load(arguments[0], row, Kind.VARIANT).isTrue() ? 1 : 0);
                }
            };
        };
        return ScalarFunction.of("truth", Types.BOOLEAN, kernels, ScalarFunction.Trait.NEVER_FAILS)
                .call(value);
    }
}
