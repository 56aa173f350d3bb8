package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.WindowSpec;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Binds one call of an aggregate, of a dialect's or the library's function, or of a function that is short for CASE. */
final class CallBinder {
    private static final Set<String> CONDITIONALS = Set.of("coalesce", "if", "ifnull", "nullif");

    private final ExpressionBinder binder;
    private final Expression.Invocation call;
    private final Environment environment;
    private final Typing typing;
    private final String name;
    private final Place place;

    CallBinder(ExpressionBinder binder, Expression.Invocation call) {
        this.binder = binder;
        this.call = call;
        this.environment = binder.environment();
        this.typing = binder.typing();
        this.name = call.name();
        this.place = call.place();
    }

    Expr bind() {
        Dialect dialect = environment.dialect();
        FunctionLibrary library = environment.binding().functions();
        boolean own = dialect.functionNames().contains(name);
        WindowSpec over = call.over();
        boolean windowOnly = WindowBinder.FUNCTIONS.containsKey(name)
                && (over != null || !(own || library.names().contains(name)));
        if (call.ignoresNulls() && !windowOnly) {
            throw place.error(
                    SqlState.WRONG_OBJECT_TYPE, name + " takes no IGNORE NULLS. Use FILTER (WHERE value IS NOT NULL).");
        }
        if (!windowOnly && AggregateBinder.isAggregate(call, environment)) {
            return over == null ? AggregateBinder.overGroup(binder, call) : new WindowBinder(binder, call, over).bind();
        }
        if (windowOnly) {
            checkNoModifiers();
            if (over == null) {
                throw place.error(SqlState.WRONG_OBJECT_TYPE, name + " is a window function. Add OVER (...) after it.");
            }
            return new WindowBinder(binder, call, over).bind();
        }
        if (name.equals("unnest")) {
            checkPlain();
            return unnest();
        }
        if (name.equals("grouping") || name.equals("grouping_id")) {
            checkPlain();
            return grouping();
        }
        if (!own && !CONDITIONALS.contains(name) && !library.names().contains(name)) {
            SqlType type = namedType();
            if (type != null) {
                checkPlain();
                return typing.writtenCast(binder.bind(call.arguments().get(0)), type, false, Coercion.EXPLICIT, place);
            }
            Set<String> known = new TreeSet<>(library.names());
            known.addAll(dialect.aggregateNames());
            known.addAll(dialect.functionNames());
            known.addAll(CONDITIONALS);
            known.addAll(library.aggregateNames());
            known.addAll(WindowBinder.FUNCTIONS.keySet());
            throw place.error(
                    SqlState.UNDEFINED_FUNCTION,
                    "The function " + Messages.name(name) + " does not exist." + Messages.suggestion(name, known));
        }
        checkPlain();
        if (!own && CONDITIONALS.contains(name)) {
            return name.equals("if") ? branch() : conditional();
        }
        List<Expr> arguments = binder.bindAll(call.arguments());
        return typing.build(place, () -> dialect.call(name, arguments, library));
    }

    private void checkPlain() {
        checkNoModifiers();
        if (call.over() != null) {
            throw place.error(
                    SqlState.WRONG_OBJECT_TYPE, name + " is not an aggregate or window function, so it takes no OVER.");
        }
    }

    private void checkNoModifiers() {
        if (call.star()
                || call.distinct()
                || call.filter() != null
                || !call.order().isEmpty()) {
            throw place.error(
                    SqlState.WRONG_OBJECT_TYPE,
                    name + " is not an aggregate, so it takes no "
                            + (call.star()
                                    ? "*"
                                    : call.distinct() ? "DISTINCT" : call.filter() != null ? "FILTER" : "ORDER BY")
                            + ".");
        }
    }

    private Expr unnest() {
        if (binder.windows() == null) {
            throw SelectBinder.misplacedUnnest(binder.clause(), place);
        }
        if (call.arguments().size() != 1) {
            throw place.error(
                    SqlState.UNDEFINED_FUNCTION, "Outside FROM, unnest takes one array. Write a call for each.");
        }
        return Unnested.of(binder.bind(call.arguments().get(0)), typing, place);
    }

    private Expr grouping() {
        Grouping grouping = binder.grouping();
        if (grouping == null) {
            throw place.error(
                    SqlState.GROUPING_ERROR, "GROUPING is not allowed in " + binder.clause() + ". Test it in HAVING.");
        }
        if (call.arguments().size() >= Long.SIZE) {
            throw place.error(SqlState.LIMIT_EXCEEDED, "GROUPING takes at most 63 keys. Use several calls.");
        }
        return typing.adopt(grouping.addMask(binder.bindAll(call.arguments()), place), place);
    }

    /** The type that a call such as {@code date(x)} casts to; null if it is not a cast. */
    private @Nullable SqlType namedType() {
        if (call.arguments().size() != 1 || call.distinct() || call.filter() != null) {
            return null;
        }
        try {
            return environment.dialect().castTarget(name.toUpperCase(Locale.ROOT), List.of());
        } catch (SheafException noSuchType) {
            return null;
        }
    }

    private Expr branch() {
        if (call.arguments().size() != 3) {
            throw place.error(SqlState.UNDEFINED_FUNCTION, "if takes three arguments: a condition and two results.");
        }
        Expr test = binder.condition(call.arguments().get(0), "IF");
        List<Expression> nodes = call.arguments().subList(1, 3);
        List<Expr> results = binder.unify(binder.bindAll(nodes), nodes, "IF", place);
        return new Case(List.of(test, results.get(0), results.get(1)));
    }

    private Expr conditional() {
        List<Expression> nodes = call.arguments();
        boolean anyNumber = name.equals("coalesce");
        if (anyNumber ? nodes.isEmpty() : nodes.size() != 2) {
            throw place.error(
                    SqlState.UNDEFINED_FUNCTION,
                    name + " takes " + (anyNumber ? "at least one argument." : "two arguments."));
        }
        String construct = name.toUpperCase(Locale.ROOT);
        if (!name.equals("nullif")) {
            List<Expr> operands = binder.unify(binder.bindAll(nodes), nodes, construct, place);
            return operands.size() == 1 ? operands.get(0) : new Coalesce(operands);
        }
        Expr value = binder.bindShared(nodes.get(0), 2, construct);
        Expr other = binder.bind(nodes.get(1));
        if (!environment.dialect().settle(value.type()).equals(value.type())) {
            value = binder.unify(List.of(value, other), nodes, construct, place).get(0);
        }
        return new Case(
                List.of(typing.compare(Compare.Op.EQUAL, value, other, place), new Literal(value.type(), null), value));
    }
}
