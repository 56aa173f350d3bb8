package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.SortKey;
import io.sheafdb.planner.internal.plan.WindowCall;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plans an ASOF join as one sort of the rows of both sides, in which each left row takes the columns of the last right
 * row before it.
 */
final class AsOfJoin {
    private static final WindowCall.Frame SO_FAR = new WindowCall.Frame(
            WindowCall.Unit.ROWS,
            WindowCall.Frame.DEFAULT.start(),
            WindowCall.Frame.DEFAULT.end(),
            WindowCall.Exclusion.NO_OTHERS);

    private final Plan left;
    private final Plan right;
    private final Typing typing;
    private final Place place;
    private final int leftWidth;

    /** Each has a value of the left row first, and one of the right row second, of one type. */
    private final List<Compare> keys = new ArrayList<>();

    private final List<Compare> inequalities = new ArrayList<>();
    private final List<Expr> leftTests = new ArrayList<>();
    private final List<Expr> rightTests = new ArrayList<>();

    AsOfJoin(Plan left, Plan right, Typing typing, Place place) {
        this.left = left;
        this.right = right;
        this.typing = typing;
        this.place = place;
        this.leftWidth = left.output().size();
    }

    Plan plan(Expr condition, boolean keepsUnmatched) {
        Exprs.conjuncts(condition).forEach(this::classify);
        if (inequalities.size() != 1) {
            throw wrongCondition();
        }
        Compare.Op op = inequalities.get(0).op();
        keys.add(inequalities.get(0));
        Plan both = new Plan.UnionAll(List.of(side(true), side(false)));
        int rightWidth = right.output().size();
        int firstKey = leftWidth + 2 * rightWidth;
        int isLeft = firstKey + keys.size();
        List<SortKey> order = List.of(
                new SortKey(isLeft - 1, op == Compare.Op.LESS || op == Compare.Op.LESS_OR_EQUAL, true),
                new SortKey(isLeft, op == Compare.Op.LESS || op == Compare.Op.GREATER, true));
        List<Attribute> columns = both.output();
        List<WindowCall> calls = IntStream.concat(IntStream.range(leftWidth, firstKey), IntStream.of(isLeft + 1))
                .mapToObj(column -> new WindowCall(
                        WindowCall.Function.LAST_VALUE,
                        null,
                        List.of(column),
                        SO_FAR,
                        true,
                        columns.get(column).type()))
                .toList();
        Plan window = new Plan.Window(
                both, IntStream.range(firstKey, isLeft - 1).boxed().toList(), order, calls);
        List<Expr> read = Columns.of(window);
        List<Expr> values = new ArrayList<>(read.subList(0, leftWidth));
        for (int i = 0; i < rightWidth; i++) {
            Expr value = read.get(columns.size() + 2 * i);
            Expr present = Exprs.and(Stream.concat(Stream.of(read.get(columns.size() + 2 * i + 1)), leftTests.stream())
                    .toList());
            values.add(new Case(List.of(present, value, new Literal(value.type(), null))));
        }
        List<Expr> kept = new ArrayList<>(List.of(read.get(isLeft)));
        if (!keepsUnmatched) {
            kept.add(Columns.last(window));
            kept.addAll(leftTests);
        }
        List<String> names = Stream.concat(left.output().stream(), right.output().stream())
                .map(Attribute::name)
                .toList();
        return new Plan.Project(new Plan.Filter(window, Exprs.and(kept)), values, names);
    }

    /**
     * One side's rows as: the left columns; each right column and whether it has a value, so that a NULL in it is not
     * skipped; the keys; whether the row is a left one; and TRUE just for a right one.
     */
    private Plan side(boolean isLeft) {
        List<Expr> values = new ArrayList<>();
        Columns.of(left).forEach(column -> values.add(isLeft ? column : new Literal(column.type(), null)));
        Literal unknown = new Literal(Types.BOOLEAN, null);
        for (Expr column : Columns.of(right)) {
            values.add(isLeft ? new Literal(column.type(), null) : column);
            values.add(isLeft ? unknown : new Not(new IsNull(column)));
        }
        List<Expr> tests = new ArrayList<>(rightTests);
        for (Compare key : keys) {
            values.add(isLeft ? key.left() : key.right());
            if (!key.op().isNullSafe()) {
                tests.add(new Not(new IsNull(key.right())));
            }
        }
        values.add(isLeft ? Literal.TRUE : Literal.FALSE);
        values.add(isLeft ? unknown : Literal.TRUE);
        List<String> names =
                new ArrayList<>(left.output().stream().map(Attribute::name).toList());
        right.output().forEach(column -> names.addAll(List.of(column.name(), "has_" + column.name())));
        names.addAll(Collections.nCopies(keys.size(), "key"));
        names.addAll(List.of("is_left", "is_right"));
        return new Plan.Project(isLeft ? left : new Plan.Filter(right, Exprs.and(tests)), values, names);
    }

    private void classify(Expr conjunct) {
        if (readsOnlyRight(conjunct)) {
            rightTests.add(overRight(conjunct));
        } else if (readsOnlyLeft(conjunct)) {
            leftTests.add(conjunct);
        } else if (conjunct instanceof Compare written
                && written.op() != Compare.Op.NOT_EQUAL
                && written.op() != Compare.Op.DISTINCT) {
            Compare pair = readsOnlyLeft(written.left())
                    ? written
                    : new Compare(written.op().mirrored(), written.right(), written.left());
            if (!readsOnlyLeft(pair.left()) || !readsOnlyRight(pair.right())) {
                throw wrongCondition();
            }
            SqlType type = typing.commonColumnType(pair.children(), "ASOF JOIN", place);
            boolean equality = pair.op() == Compare.Op.EQUAL || pair.op() == Compare.Op.NOT_DISTINCT;
            (equality ? keys : inequalities)
                    .add(new Compare(
                            pair.op(),
                            typing.coerce(pair.left(), type, place),
                            overRight(typing.coerce(pair.right(), type, place))));
        } else {
            throw wrongCondition();
        }
    }

    private boolean readsOnlyLeft(Expr expr) {
        return Exprs.columns(expr).length() <= leftWidth;
    }

    private boolean readsOnlyRight(Expr expr) {
        return Exprs.columns(expr).get(0, leftWidth).isEmpty();
    }

    private Expr overRight(Expr expr) {
        return Exprs.remap(expr, column -> column - leftWidth);
    }

    private SheafException wrongCondition() {
        return place.unsupported(
                "This condition for ASOF JOIN",
                "Compare the two sides with exactly one of <, <=, > and >=, and otherwise with =, on values of definite types.");
    }
}
