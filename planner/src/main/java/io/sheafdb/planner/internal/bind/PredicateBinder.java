package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Binds comparisons, of values and of rows, and the logic that joins them. */
final class PredicateBinder {
    private final ExpressionBinder binder;
    private final Typing typing;

    PredicateBinder(ExpressionBinder binder) {
        this.binder = binder;
        this.typing = binder.typing();
    }

    /** The values of a row; any other value is a row of one. */
    static List<Expression> fields(Expression node) {
        return node instanceof Expression.RowValue row ? row.values() : List.of(node);
    }

    /** Outside a comparison with a query, a dialect with tuples compares those as it does any value. */
    private List<Expression> compared(Expression node) {
        return typing.dialect().syntax().has(Syntax.Feature.TUPLE_LITERALS) ? List.of(node) : fields(node);
    }

    Expr bind(Expression node) {
        if (node instanceof Expression.Comparison comparison) {
            return comparison(comparison);
        }
        if (node instanceof Expression.Connective chain) {
            List<Expr> operands = new ArrayList<>();
            for (Expression operand : chain.operands()) {
                operands.add(binder.condition(operand, chain.op().name()));
            }
            return new Logic(chain.op(), operands);
        }
        if (node instanceof Expression.Negation negation) {
            return not(binder.condition(negation.operand(), "NOT"));
        }
        if (node instanceof Expression.NullTest test) {
            return new IsNull(binder.bind(test.operand()));
        }
        if (node instanceof Expression.TruthTest test) {
            Boolean wanted = test.value();
            Expr operand =
                    binder.condition(test.operand(), wanted == null ? "IS UNKNOWN" : wanted ? "IS TRUE" : "IS FALSE");
            return wanted == null ? new IsNull(operand) : Exprs.isTrue(wanted ? operand : not(operand));
        }
        if (node instanceof Expression.Between between) {
            Expr value = binder.bindRepeated(between.value(), 2);
            return Exprs.and(List.of(
                    typing.compare(
                            Compare.Op.GREATER_OR_EQUAL,
                            value,
                            binder.bind(between.low()),
                            between.low().place()),
                    typing.compare(
                            Compare.Op.LESS_OR_EQUAL,
                            value,
                            binder.bind(between.high()),
                            between.high().place())));
        }
        if (node instanceof Expression.InValues in) {
            return compared(in.value()).size() > 1 ? rowIn(in) : in(in);
        }
        if (node instanceof Expression.Exists exists) {
            return new SubqueryBinder(binder, exists.query()).exists();
        }
        if (node instanceof Expression.EveryRow every) {
            List<Expr> operands = binder.bindAll(fields(every.value()));
            return new SubqueryBinder(binder, every.query()).every(every.op(), operands, every.place());
        }
        Expression.AnyRow any = (Expression.AnyRow) node;
        List<Expr> operands = binder.bindAll(fields(any.value()));
        return new SubqueryBinder(binder, any.query()).any(any.op(), operands, any.place());
    }

    private static Expr not(Expr operand) {
        if (operand instanceof Compare compare && compare.op().isNullSafe()) {
            return new Compare(compare.op().negated(), compare.left(), compare.right());
        }
        return new Not(operand);
    }

    private Expr comparison(Expression.Comparison comparison) {
        List<Expression> left = compared(comparison.left());
        List<Expression> right = compared(comparison.right());
        Compare.Op op = comparison.op();
        Place place = comparison.place();
        if (left.size() > 1 && comparison.right() instanceof Expression.ScalarQuery) {
            throw place.unsupported("Comparing a row with a subquery", "Use IN.");
        }
        checkWidths(left.size(), right.size(), place);
        if (left.size() == 1) {
            return typing.compare(op, binder.bind(left.get(0)), binder.bind(right.get(0)), place);
        }
        if (op == Compare.Op.EQUAL || op == Compare.Op.NOT_EQUAL || op.isNullSafe()) {
            List<Expr> pairs = pairs(op, binder.bindAll(left), binder.bindAll(right), place);
            return op == Compare.Op.EQUAL || op == Compare.Op.NOT_DISTINCT ? Exprs.and(pairs) : Exprs.or(pairs);
        }
        return rowOrder(op, left, right, place);
    }

    /** The first pair that differs decides. */
    private Expr rowOrder(Compare.Op op, List<Expression> left, List<Expression> right, Place place) {
        Compare.Op strict =
                op == Compare.Op.LESS || op == Compare.Op.LESS_OR_EQUAL ? Compare.Op.LESS : Compare.Op.GREATER;
        List<Expr> equalSoFar = new ArrayList<>();
        List<Expr> ways = new ArrayList<>();
        for (int i = 0; i < left.size(); i++) {
            int uses = left.size() - i;
            Expr first = binder.bindShared(left.get(i), uses, "A row comparison");
            Expr second = binder.bindShared(right.get(i), uses, "A row comparison");
            List<Expr> way = new ArrayList<>(equalSoFar);
            way.add(typing.compare(uses == 1 ? op : strict, first, second, place));
            ways.add(Exprs.and(way));
            equalSoFar.add(typing.compare(Compare.Op.EQUAL, first, second, place));
        }
        return Exprs.or(ways);
    }

    private Expr in(Expression.InValues in) {
        List<Expr> candidates = binder.bindAll(in.candidates());
        // The constants make one list, and each other candidate takes a comparison of its own.
        long varying = candidates.stream()
                .filter(candidate -> Exprs.any(candidate, PredicateBinder::readsRow))
                .count();
        Expr value = binder.bindShared(in.value(), (int) Math.min(varying + 1, candidates.size()), "IN");
        return typing.build(in.place(), () -> typing.dialect().in(value, candidates));
    }

    private static boolean readsRow(Expr part) {
        return part.children().isEmpty() && !(part instanceof Literal || part instanceof Parameter);
    }

    private Expr rowIn(Expression.InValues in) {
        List<Expr> row = new ArrayList<>();
        for (Expression field : fields(in.value())) {
            row.add(binder.bindShared(field, in.candidates().size(), "IN"));
        }
        List<Expr> matches = new ArrayList<>();
        for (Expression candidate : in.candidates()) {
            checkWidths(row.size(), fields(candidate).size(), candidate.place());
            matches.add(Exprs.and(pairs(Compare.Op.EQUAL, row, binder.bindAll(fields(candidate)), candidate.place())));
        }
        return Exprs.or(matches);
    }

    private List<Expr> pairs(Compare.Op op, List<Expr> left, List<Expr> right, Place place) {
        return IntStream.range(0, left.size())
                .mapToObj(i -> typing.compare(op, left.get(i), right.get(i), place))
                .toList();
    }

    private static void checkWidths(int left, int right, Place place) {
        if (left != right) {
            throw place.error(
                    SqlState.SYNTAX_ERROR,
                    "Cannot compare " + Binding.count(left, "value") + " with " + right + ". Give both sides as many.");
        }
    }
}
