package io.sheafdb.types.internal.dialect;

import io.sheafdb.types.internal.expr.AggregateFunction;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A type system: its types, literals, casts and operators. The binder asks, and the answers are expressions in which
 * every coercion is explicit. A refusal is a {@code SheafException} that names the types and a way out; the binder adds
 * the place in the SQL text. Dialects are stateless, and found through {@link java.util.ServiceLoader}.
 */
public interface Dialect {
    /** The name that users select it by. */
    String name();

    Syntax syntax();

    /** The type that a name means. The name is in upper case, with one space between words. */
    SqlType type(String name, List<Integer> arguments);

    /** A number as it stands in SQL, with a minus sign if one came directly before it. */
    Expr numberLiteral(String text);

    /** A quoted string. Its type may be one that only becomes definite in a cast, or by {@link #settle}. */
    Expr stringLiteral(String text);

    /**
     * A parameter's value, from any Java class that users may bind: the boxed primitives, BigDecimal, BigInteger,
     * String, LocalDate, LocalDateTime, Period, Duration and PeriodDuration.
     */
    Literal parameterValue(@Nullable Object value);

    /** The type that a column gets from a value of this type: a bare NULL or string needs a definite one. */
    SqlType settle(SqlType type);

    /**
     * Converts a value. The result has exactly the target type: it is the value itself if that has it already, a
     * literal if the value is a NULL or string literal, and otherwise a call with the value as its only argument.
     */
    Expr cast(Expr value, SqlType target, Coercion coercion);

    /** Whether {@link #cast} accepts the pair of types. */
    boolean canCast(SqlType source, SqlType target, Coercion coercion);

    /**
     * The type that all the values convert to implicitly.
     *
     * @param construct where they meet, for the error: {@code CASE}, {@code VALUES}, {@code UNION}
     */
    SqlType commonType(List<Expr> values, String construct);

    /** A prefix or infix operator: {@code + - * / % ||}. */
    Expr operator(String symbol, List<Expr> operands);

    Expr compare(Compare.Op op, Expr left, Expr right);

    /** {@code value IN (candidates)}, for any candidates. */
    Expr in(Expr value, List<Expr> candidates);

    /** The value as a boolean, for an operand of AND, OR or NOT, or for the named clause. */
    Expr condition(Expr value, String construct);

    /** The names of the aggregates, in lower case. */
    Set<String> aggregateNames();

    /** Picks the overload of one of {@link #aggregateNames}. {@code count(*)} has no arguments. */
    Aggregation aggregate(String name, List<Expr> arguments);

    /** Where NULL sorts when ORDER BY does not say. */
    boolean nullsFirst(boolean descending);

    /** How a value is shown to users. It is of the Java class that its type's kind names. */
    String display(SqlType type, Object value);

    /** An aggregate with its coerced arguments. */
    record Aggregation(AggregateFunction function, List<Expr> arguments) {}
}
