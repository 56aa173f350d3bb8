package io.sheafdb.planner.internal.syntax;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value as written. An operator's place is that of its symbol. */
public sealed interface Expression {
    Place place();

    record NumberLiteral(String text, Place place) implements Expression {}

    record StringLiteral(String text, Place place) implements Expression {}

    /**
     * A constant that the dialect read itself, or that the grammar makes of a name or a position.
     *
     * @param string whether it was written as a string
     */
    record Constant(Supplier<Expr> value, boolean string, Place place) implements Expression {
        static Constant text(String text, Place place) {
            return new Constant(() -> new Literal(Types.VARCHAR, text), false, place);
        }
    }

    /** A type as the argument of a function. */
    record TypeArgument(TypeName type, Place place) implements Expression {}

    /** TRUE, FALSE or NULL. */
    record TruthLiteral(@Nullable Boolean value, Place place) implements Expression {}

    /** {@code DATE '2024-01-31'}. */
    record TypedLiteral(TypeName type, String text, Place place) implements Expression {}

    /** DEFAULT in place of a value of INSERT or UPDATE. */
    record Default(Place place) implements Expression {}

    record Placeholder(int index, Place place) implements Expression {}

    /** A use of {@code $name}, with the expression that had the name when the statement was parsed. */
    record Named(Expression value, Place place) implements Expression {}

    /** Names joined by dots: a column, perhaps after its table and before the steps of a path. */
    record NamePath(List<Name> parts, Place place) implements Expression {}

    /** Values in parentheses that do more than group: a row, or a tuple. */
    record RowValue(List<Expression> values, Place place) implements Expression {}

    record Operation(String symbol, List<Expression> operands, Place place) implements Expression {}

    record Comparison(Compare.Op op, Expression left, Expression right, Place place) implements Expression {}

    /** A whole chain of AND, or of OR. */
    record Connective(Logic.Op op, List<Expression> operands, Place place) implements Expression {}

    record Negation(Expression operand, Place place) implements Expression {}

    record NullTest(Expression operand, Place place) implements Expression {}

    /** @param value null for IS UNKNOWN */
    record TruthTest(Expression operand, @Nullable Boolean value, Place place) implements Expression {}

    record Between(Expression value, Expression low, Expression high, Place place) implements Expression {}

    record InValues(Expression value, List<Expression> candidates, Place place) implements Expression {}

    /** {@code value op ANY (query)}, which IN is written with. */
    record AnyRow(Compare.Op op, Expression value, Query query, Place place) implements Expression {}

    /** {@code value op ALL (query)}. */
    record EveryRow(Compare.Op op, Expression value, Query query, Place place) implements Expression {}

    /** {@code value op ANY (array)}, or with ALL. */
    record ElementTest(Compare.Op op, boolean all, Expression value, Expression array, Place place)
            implements Expression {}

    /** The ALL of ORDER BY ALL. */
    record AllColumns(Place place) implements Expression {}

    record Exists(Query query, Place place) implements Expression {}

    record ScalarQuery(Query query, Place place) implements Expression {}

    record Conversion(Expression value, TypeName type, Coercion coercion, Place place) implements Expression {}

    /** CASE, in either form. */
    record Choice(
            @Nullable Expression subject,
            List<When> branches,
            @Nullable Expression otherwise,
            Place place) implements Expression {}

    record When(Expression test, Expression result) {}

    /**
     * @param name in lower case
     * @param star whether the argument is {@code *}
     * @param order of an aggregate's values
     * @param withinGroup whether that order was written after WITHIN GROUP
     */
    record Invocation(
            String name,
            List<Expression> arguments,
            boolean star,
            boolean distinct,
            @Nullable Expression filter,
            List<Query.OrderKey> order,
            boolean withinGroup,
            boolean ignoresNulls,
            @Nullable WindowSpec over,
            Place place)
            implements Expression {
        static Invocation of(String name, List<Expression> arguments, Place place) {
            return new Invocation(name, arguments, false, false, null, List.of(), false, false, null, place);
        }
    }
}
