package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Wide;
import java.util.List;

/** Brings the operands of a comparison to one type. */
final class OxiComparisons {
    private OxiComparisons() {}

    static Expr compare(Compare.Op op, Expr left, Expr right) {
        SqlType a = left.type();
        SqlType b = right.type();
        if (a.kind() == Kind.NULL || b.kind() == Kind.NULL) {
            Expr absent = new IsNull(a.kind() == Kind.NULL ? right : left);
            return !op.isNullSafe()
                    ? new Literal(OxiTypes.BOOLEAN, null)
                    : op == Compare.Op.DISTINCT ? new Not(absent) : absent;
        }
        if (Dynamic.isAmong(List.of(left, right))) {
            return dynamic(op, left, right);
        }
        if (a.equals(OxiTypes.TEXT) && b.isNumber()) {
            return compare(op.mirrored(), right, left);
        }
        if (a.equals(OxiTypes.INTEGER) && b.equals(OxiTypes.TEXT)) {
            return NumericText.compare(op, left, right);
        }
        SqlType common = common(a, b);
        if (common.equals(OxiTypes.JSON) && !op.isNullSafe() && op != Compare.Op.EQUAL && op != Compare.Op.NOT_EQUAL) {
            throw unordered();
        }
        return new Compare(op, OxiCasts.convert(left, common), OxiCasts.convert(right, common));
    }

    private static SqlType common(SqlType a, SqlType b) {
        if (a.equals(b) || b.equals(OxiTypes.TEXT)) {
            return a;
        }
        if (a.equals(OxiTypes.TEXT)) {
            return b;
        }
        if (OxiTypes.isNumeric(a) && OxiTypes.isNumeric(b)) {
            return a.equals(OxiTypes.FLOAT) || b.equals(OxiTypes.FLOAT) ? OxiTypes.FLOAT : OxiTypes.INTEGER;
        }
        throw SqlState.TYPE_MISMATCH.error("Cannot compare " + OxiTypes.name(a) + " with " + OxiTypes.name(b)
                + ". Convert one side with CAST, EXTRACT or JSON_EXTRACT.");
    }

    private static Expr dynamic(Compare.Op op, Expr left, Expr right) {
        if (op.isNullSafe()) {
            Expr same = new Coalesce(List.of(
                    dynamic(Compare.Op.EQUAL, left, right), Exprs.and(List.of(new IsNull(left), new IsNull(right)))));
            return op == Compare.Op.DISTINCT ? new Not(same) : same;
        }
        return ByType.call(
                op.symbol(),
                List.of(left, right),
                OxiTypes.BOOLEAN,
                typed -> asCall(compare(op, typed.get(0), typed.get(1))));
    }

    /** A comparison as a kernel, which can run inside another. */
    private static Expr asCall(Expr comparison) {
        Compare.Op op = ((Compare) comparison).op();
        boolean ifLess = op == Compare.Op.LESS || op == Compare.Op.LESS_OR_EQUAL || op == Compare.Op.NOT_EQUAL;
        boolean ifEqual = op == Compare.Op.EQUAL || op == Compare.Op.LESS_OR_EQUAL || op == Compare.Op.GREATER_OR_EQUAL;
        boolean ifGreater = op == Compare.Op.GREATER || op == Compare.Op.GREATER_OR_EQUAL || op == Compare.Op.NOT_EQUAL;
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                int order = order(arguments[0], arguments[1], row);
                out.setLong(row, (order < 0 ? ifLess : order == 0 ? ifEqual : ifGreater) ? 1 : 0);
            }
        };
        return new Call(ScalarFunction.of(op.symbol(), OxiTypes.BOOLEAN, () -> kernel), comparison.children());
    }

    private static int order(Vector a, Vector b, int row) {
        if (a.layout() == b.layout()) {
            long offset = (long) row * a.layout().width();
            return Order.compare(a.layout(), a.address() + offset, b.address() + offset);
        }
        if (a.layout() == Layout.LONG) {
            return -order(b, a, row);
        }
        long wide = a.slot(row);
        return Wide.fitsLong(wide) ? Long.compare(Wide.low(wide), b.getLong(row)) : Wide.high(wide) < 0 ? -1 : 1;
    }

    static Expr condition(Expr value) {
        SqlType type = value.type();
        if (type.kind() == Kind.NULL || type.equals(OxiTypes.BOOLEAN) || type.equals(OxiTypes.INTEGER)) {
            return OxiCasts.convert(value, OxiTypes.BOOLEAN);
        }
        if (type.equals(OxiTypes.DYNAMIC)) {
            return ByType.call("truth", List.of(value), OxiTypes.BOOLEAN, typed -> condition(typed.get(0)));
        }
        return value.nullable()
                ? new Case(List.of(new IsNull(value), new Literal(OxiTypes.BOOLEAN, null), Literal.TRUE))
                : Literal.TRUE;
    }

    static SheafException unordered() {
        return SqlState.TYPE_MISMATCH.error(
                "JSON values have no order. Take a scalar out with JSON_EXTRACT, or cast them to TEXT.");
    }
}
