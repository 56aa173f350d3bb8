package io.sheafdb.types.internal.dialect.databend;

import io.sheafdb.types.internal.compare.Comparisons;
import io.sheafdb.types.internal.compare.NumberComparisons;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Compare.Op;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.stream.Stream;

/** Comparisons, which take place in the common type of their operands. */
record DatabendComparisons(DatabendCasts casts) {
    Expr compare(Op op, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        SqlType common = CommonTypes.of(a, b);
        if (common == null) {
            throw SqlState.UNDEFINED_FUNCTION.error("There is no operator " + DatabendTypes.shown(a) + " " + op.symbol()
                    + " " + DatabendTypes.shown(b) + ". Use CAST to give both sides one type.");
        }
        if (op != Op.EQUAL && op != Op.NOT_EQUAL && !op.isNullSafe()) {
            checkOrdered(common, "The operator " + op.symbol());
        }
        // These need no conversion to give the same answer, except where a UINT64 must fail to become a BIGINT.
        boolean narrows = common.equals(Types.BIGINT) && (a.equals(Types.UBIGINT) || b.equals(Types.UBIGINT));
        if (DatabendTypes.isNumber(a) && DatabendTypes.isNumber(b) && !narrows) {
            return NumberComparisons.compare(op, left, right);
        }
        SqlType type = DatabendTypes.settle(common);
        return new Compare(op, casts.coerce(left, type), casts.coerce(right, type));
    }

    Expr in(Expr value, List<Expr> candidates) {
        if (!Exprs.isVolatile(value)) {
            return Comparisons.anyOf(candidates.stream()
                    .map(candidate -> compare(Op.EQUAL, value, candidate))
                    .toList());
        }
        // One type for all, so that one list draws the value once.
        SqlType type = CommonTypes.of(
                Stream.concat(Stream.of(value), candidates.stream()).toList(), "IN");
        Expr left = casts.coerce(value, type);
        return Comparisons.anyOf(candidates.stream()
                .<Expr>map(candidate -> new Compare(Op.EQUAL, left, casts.coerce(candidate, type)))
                .toList());
    }

    static void checkOrdered(SqlType type, String construct) {
        if (type.kind() == Kind.BITMAP) {
            throw SqlState.UNDEFINED_FUNCTION.error(construct
                    + " needs an order, and BITMAP has none. Use bitmap_count, bitmap_min or a cast to VARCHAR.");
        }
        type.members().forEach(member -> checkOrdered(member.type(), construct));
    }
}
