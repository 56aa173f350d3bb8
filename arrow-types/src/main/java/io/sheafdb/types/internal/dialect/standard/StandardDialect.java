package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The dialect named {@code standard}. */
public final class StandardDialect implements Dialect {
    private static final Syntax SYNTAX = new Syntax("\"", "'", true);

    @Override
    public String name() {
        return "standard";
    }

    @Override
    public Syntax syntax() {
        return SYNTAX;
    }

    @Override
    public SqlType type(String name, List<Integer> arguments) {
        return StandardTypes.named(name, arguments);
    }

    @Override
    public Expr numberLiteral(String text) {
        return StandardLiterals.number(text);
    }

    @Override
    public Expr stringLiteral(String text) {
        return StandardLiterals.text(text);
    }

    @Override
    public Literal parameterValue(@Nullable Object value) {
        return StandardLiterals.parameter(value);
    }

    @Override
    public SqlType settle(SqlType type) {
        return StandardTypes.settle(type);
    }

    @Override
    public Expr cast(Expr value, SqlType target, Coercion coercion) {
        return StandardCasts.MATRIX.cast(value, target, coercion);
    }

    @Override
    public boolean canCast(SqlType source, SqlType target, Coercion coercion) {
        return StandardCasts.MATRIX.allows(source, target, coercion);
    }

    @Override
    public SqlType commonType(List<Expr> values, String construct) {
        return StandardTypes.common(values, construct);
    }

    @Override
    public Expr operator(String symbol, List<Expr> operands) {
        return StandardOperators.apply(symbol, operands);
    }

    @Override
    public Expr compare(Compare.Op op, Expr left, Expr right) {
        return StandardComparisons.compare(op, left, right);
    }

    @Override
    public Expr in(Expr value, List<Expr> candidates) {
        return StandardComparisons.in(value, candidates);
    }

    @Override
    public Expr condition(Expr value, String construct) {
        if (!canCast(value.type(), Types.BOOLEAN, Coercion.IMPLICIT)) {
            throw SqlState.TYPE_MISMATCH.error(construct + " needs a BOOLEAN, not " + value.type()
                    + ". Compare the value with something, as in x <> 0.");
        }
        return cast(value, Types.BOOLEAN, Coercion.IMPLICIT);
    }

    @Override
    public Set<String> aggregateNames() {
        return StandardAggregates.NAMES;
    }

    @Override
    public Aggregation aggregate(String name, List<Expr> arguments) {
        return StandardAggregates.resolve(name, arguments);
    }

    @Override
    public boolean nullsFirst(boolean descending) {
        return descending;
    }

    @Override
    public String display(SqlType type, Object value) {
        return Printer.display(type, value, StandardCasts.TEXT_FORMAT);
    }
}
