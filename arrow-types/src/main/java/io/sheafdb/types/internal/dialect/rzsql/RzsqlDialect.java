package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.dialect.Inference;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The dialect named {@code rzsql}. */
public final class RzsqlDialect implements Dialect {
    private static final Syntax SYNTAX = new Syntax(
            "\"[`",
            "'",
            true,
            Set.of(
                    Syntax.Feature.BITWISE_NOT,
                    Syntax.Feature.TIGHT_NOT,
                    Syntax.Feature.BINARY_IS,
                    Syntax.Feature.AT_PARAMETERS,
                    Syntax.Feature.NOT_NULL_COLUMNS),
            infixes(),
            RzsqlLiterals::scan);
    private static final Inference INFERENCE = new RzsqlInference();

    private static Map<String, Syntax.Level> infixes() {
        Map<String, Syntax.Level> infixes = new HashMap<>(Syntax.COMMON_INFIXES);
        infixes.put("||", Syntax.Level.ABOVE_PRODUCT);
        List.of("<<", ">>", "&", "|").forEach(symbol -> infixes.put(symbol, Syntax.Level.OTHER));
        return Map.copyOf(infixes);
    }

    @Override
    public String name() {
        return "rzsql";
    }

    @Override
    public Syntax syntax() {
        return SYNTAX;
    }

    @Override
    public Inference inference() {
        return INFERENCE;
    }

    @Override
    public SqlType type(String name, List<Integer> arguments) {
        return RzsqlTypes.named(name, arguments);
    }

    @Override
    public String typeName(SqlType type) {
        return RzsqlTypes.name(type);
    }

    @Override
    public List<SqlType> sampleTypes() {
        return RzsqlTypes.ALL;
    }

    @Override
    public Expr numberLiteral(String text) {
        return RzsqlLiterals.number(text);
    }

    @Override
    public Expr stringLiteral(String text) {
        return RzsqlLiterals.string(text);
    }

    @Override
    public Literal parameterValue(@Nullable Object value) {
        return RzsqlParameters.of(value);
    }

    @Override
    public SqlType settle(SqlType type) {
        return RzsqlOperators.settle(type);
    }

    @Override
    public Expr cast(Expr value, SqlType target, Coercion coercion) {
        return RzsqlCasts.MATRIX.cast(value, target, coercion);
    }

    @Override
    public Expr writtenCast(Expr value, SqlType target, boolean markedNullable, Coercion coercion) {
        return RzsqlCasts.written(value, target, coercion);
    }

    @Override
    public boolean canCast(SqlType source, SqlType target, Coercion coercion) {
        return RzsqlCasts.MATRIX.allows(source, target, coercion);
    }

    @Override
    public SqlType commonType(List<Expr> values, String construct) {
        return RzsqlOperators.common(values);
    }

    @Override
    public Expr operator(String symbol, List<Expr> operands) {
        return RzsqlOperators.apply(symbol, operands);
    }

    @Override
    public Expr compare(Compare.Op op, Expr left, Expr right) {
        return RzsqlOperators.compare(op, left, right);
    }

    @Override
    public Expr in(Expr value, List<Expr> candidates) {
        return RzsqlOperators.in(value, candidates);
    }

    @Override
    public Expr condition(Expr value, String construct) {
        return cast(value, Types.BOOLEAN, Coercion.IMPLICIT);
    }

    @Override
    public Set<String> aggregateNames() {
        return RzsqlFunctions.AGGREGATES;
    }

    @Override
    public Aggregation aggregate(String name, List<Expr> arguments) {
        return RzsqlFunctions.aggregate(name, arguments);
    }

    @Override
    public Set<String> functionNames() {
        return RzsqlFunctions.NAMES;
    }

    @Override
    public Expr call(String name, List<Expr> arguments, FunctionLibrary library) {
        return RzsqlFunctions.call(this, name, arguments, library);
    }

    @Override
    public boolean takesType(String function, int argument) {
        return function.equals("mapped_type") && argument == 1;
    }

    @Override
    public boolean nullsFirst(boolean descending) {
        return !descending;
    }

    @Override
    public String display(SqlType type, Object value) {
        if (value instanceof ZonedDateTime moment) {
            return Offsets.display(moment);
        }
        if (type.kind() == Kind.BINARY) {
            return "0x" + value;
        }
        return owns(type)
                ? Printer.display(type, value, RzsqlCasts.TEXT_FORMAT)
                : Dialects.ownerOf(type).display(type, value);
    }

    @Override
    public boolean owns(SqlType type) {
        return RzsqlTypes.owns(type);
    }

    @Override
    public Expr toStandard(Expr value) {
        return RzsqlCasts.toStandard(value);
    }

    @Override
    public Expr fromStandard(Expr value) {
        return RzsqlCasts.fromStandard(value);
    }
}
