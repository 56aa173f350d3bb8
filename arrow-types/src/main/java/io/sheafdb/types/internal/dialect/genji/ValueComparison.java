package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Order;
import io.sheafdb.types.internal.vector.Tag;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compares two values by the types that they turn out to have. An instance serves one level of nesting. */
final class ValueComparison {
    /** Neither equal, less nor greater. */
    private static final int UNRELATED = 2;

    private final Value left = new Value();
    private final Value right = new Value();
    private @Nullable ValueComparison inner;

    /** @param op EQUAL or one of the four orderings */
    static Expr call(Compare.Op op, Expr left, Expr right) {
        Kind leftKind = left.type().kind();
        Kind rightKind = right.type().kind();
        boolean orders = op != Compare.Op.EQUAL;
        boolean orEqual = op != Compare.Op.LESS && op != Compare.Op.GREATER;
        int wanted = !orders ? 0 : op == Compare.Op.LESS || op == Compare.Op.LESS_OR_EQUAL ? -1 : 1;
        Supplier<Kernel> kernels = () -> {
            ValueComparison comparison = new ValueComparison();
            return (arguments, rows, out) -> {
                out.reset(Layout.LONG);
                for (int row = 0; row < rows; row++) {
                    comparison.left.load(arguments[0], row, leftKind);
                    comparison.right.load(arguments[1], row, rightKind);
                    int order = comparison.compare(orders);
                    out.setLong(row, order == wanted || (order == 0 && orEqual) ? 1 : 0);
                }
            };
        };
        return function(op.symbol(), kernels, orders && leftKind == rightKind).call(left, right);
    }

    /** {@code value IN array}, which is false if the second is no array. */
    static Expr contains(Expr value, Expr array) {
        Kind valueKind = value.type().kind();
        Kind arrayKind = array.type().kind();
        Supplier<Kernel> kernels = () -> {
            ValueComparison comparison = new ValueComparison();
            Value elements = new Value();
            return (arguments, rows, out) -> {
                out.reset(Layout.LONG);
                for (int row = 0; row < rows; row++) {
                    comparison.left.load(arguments[0], row, valueKind);
                    elements.load(arguments[1], row, arrayKind);
                    out.setLong(row, elements.tag() == Tag.ARRAY && comparison.isAmong(elements.node()) ? 1 : 0);
                }
            };
        };
        return function("IN", kernels, false).call(value, array);
    }

    private static ScalarFunction function(String name, Supplier<Kernel> kernels, boolean mayFail) {
        Set<ScalarFunction.Trait> traits = EnumSet.of(ScalarFunction.Trait.SEES_NULLS);
        if (!mayFail) {
            traits.add(ScalarFunction.Trait.NEVER_FAILS);
        }
        return new ScalarFunction(name, "genji", Types.BOOLEAN, traits, kernels);
    }

    private boolean isAmong(Node array) {
        for (int i = 0, size = array.size(); i < size; i++) {
            right.load(array.element(i));
            if (compare(false) == 0) {
                return true;
            }
        }
        return false;
    }

    /** -1, 0, 1 or {@link #UNRELATED}. */
    private int compare(boolean orders) {
        Tag a = left.tag();
        Tag b = right.tag();
        if (a == Tag.NULL || b == Tag.NULL) {
            return a == b ? 0 : UNRELATED;
        }
        if (a == Tag.OBJECT && b == Tag.OBJECT) {
            if (orders) {
                throw unordered();
            }
            return equalDocuments(left.node(), right.node()) ? 0 : UNRELATED;
        }
        if (a == Tag.ARRAY && b == Tag.ARRAY) {
            return compareArrays(left.node(), right.node(), orders);
        }
        if (left.isBoolean() || right.isBoolean()) {
            return Boolean.compare(left.isTrue(), right.isTrue());
        }
        if (left.isBytes() && right.isBytes()) {
            return Integer.signum(left.compareBytes(right));
        }
        if (!left.isNumeric() || !right.isNumeric()) {
            return UNRELATED;
        }
        return a == Tag.DOUBLE || b == Tag.DOUBLE
                ? Long.compare(Order.sortable(left.real()), Order.sortable(right.real()))
                : Long.compare(left.whole(), right.whole());
    }

    private int compareArrays(Node a, Node b, boolean orders) {
        for (int i = 0, common = Math.min(a.size(), b.size()); i < common; i++) {
            boolean documents = a.element(i).tag() == Tag.OBJECT && b.element(i).tag() == Tag.OBJECT;
            int order = compareMembers(a.element(i), b.element(i), orders && !documents);
            if (order != 0) {
                if (orders && documents) {
                    throw unordered();
                }
                return order;
            }
        }
        return Integer.compare(a.size(), b.size());
    }

    private boolean equalDocuments(Node a, Node b) {
        boolean equal = a.size() == b.size();
        for (int i = 0; equal && i < a.size(); i++) {
            equal = compareMembers(a.key(a.pairInOrder(i)), b.key(b.pairInOrder(i)), false) == 0
                    && compareMembers(a.value(a.pairInOrder(i)), b.value(b.pairInOrder(i)), false) == 0;
        }
        return equal;
    }

    private int compareMembers(Node a, Node b, boolean orders) {
        if (inner == null) {
            inner = new ValueComparison();
        }
        inner.left.load(a);
        inner.right.load(b);
        return inner.compare(orders);
    }

    static SheafException unordered() {
        return SqlState.TYPE_MISMATCH.error(
                "One document is neither less nor greater than another. Use = or !=, or order by one of their fields.");
    }
}
