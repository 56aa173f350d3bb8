package io.sheafdb.types.internal.dialect.oxibase;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.compare.Comparisons;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The dialect named {@code oxibase}. */
public final class OxiBaseDialect implements Dialect {
    private static final Syntax SYNTAX =
            new Syntax("\"`", "'", true, Set.of(Syntax.Feature.COLON_PARAMETERS), infixes(), OxiLiterals::scan);

    private static Map<String, Syntax.Level> infixes() {
        Map<String, Syntax.Level> infixes = new HashMap<>(Syntax.COMMON_INFIXES);
        infixes.put("->", Syntax.Level.ACCESS);
        infixes.put("->>", Syntax.Level.ACCESS);
        return Map.copyOf(infixes);
    }

    @Override
    public String name() {
        return "oxibase";
    }

    @Override
    public Syntax syntax() {
        return SYNTAX;
    }

    @Override
    public SqlType type(String name, List<Integer> arguments) {
        return OxiTypes.named(name);
    }

    @Override
    public SqlType castTarget(String name, List<Integer> arguments) {
        return name.equals("DATE") ? Types.DATE : type(name, arguments);
    }

    @Override
    public String typeName(SqlType type) {
        return OxiTypes.name(type);
    }

    @Override
    public List<SqlType> sampleTypes() {
        return OxiTypes.ALL;
    }

    @Override
    public Expr numberLiteral(String text) {
        return OxiLiterals.number(text);
    }

    @Override
    public Expr stringLiteral(String text) {
        return new Literal(OxiTypes.TEXT, text);
    }

    @Override
    public Literal parameterValue(@Nullable Object value) {
        return OxiLiterals.parameter(value);
    }

    @Override
    public SqlType settle(SqlType type) {
        return type.kind() == Kind.NULL ? OxiTypes.TEXT : type;
    }

    @Override
    public Expr cast(Expr value, SqlType target, Coercion coercion) {
        return OxiCasts.cast(value, target, coercion);
    }

    @Override
    public Expr writtenCast(Expr value, SqlType target, boolean markedNullable, Coercion coercion) {
        return target.equals(Types.DATE)
                ? Timestamps.midnight(cast(value, OxiTypes.TIMESTAMP, coercion))
                : cast(value, target, coercion);
    }

    @Override
    public boolean canCast(SqlType source, SqlType target, Coercion coercion) {
        return OxiCasts.MATRIX.allows(source, target, coercion);
    }

    @Override
    public SqlType commonType(List<Expr> values, String construct) {
        return OxiTypes.common(values, construct);
    }

    @Override
    public Expr operator(String symbol, List<Expr> operands) {
        return OxiOperators.apply(symbol, operands);
    }

    @Override
    public Expr compare(Compare.Op op, Expr left, Expr right) {
        return OxiComparisons.compare(op, left, right);
    }

    @Override
    public Expr in(Expr value, List<Expr> candidates) {
        return Comparisons.anyOf(candidates.stream()
                .map(candidate -> compare(Compare.Op.EQUAL, value, candidate))
                .toList());
    }

    @Override
    public Expr condition(Expr value, String construct) {
        return OxiComparisons.condition(value);
    }

    @Override
    public Set<String> functionNames() {
        return OxiFunctions.NAMES;
    }

    @Override
    public Expr call(String name, List<Expr> arguments, FunctionLibrary library) {
        return OxiFunctions.call(this, name, arguments, library);
    }

    @Override
    public boolean takesType(String function, int argument) {
        return function.equals("decode_value") && argument == 1;
    }

    @Override
    public Set<String> aggregateNames() {
        return OxiAggregates.NAMES;
    }

    @Override
    public Aggregation aggregate(String name, List<Expr> arguments) {
        return OxiAggregates.resolve(name, arguments);
    }

    @Override
    public void checkKey(SqlType type, String construct) {
        if (construct.equals("ORDER BY") && type.equals(OxiTypes.JSON)) {
            throw OxiComparisons.unordered();
        }
    }

    @Override
    public boolean nullsFirst(boolean descending) {
        return descending;
    }

    @Override
    public String display(SqlType type, Object value) {
        if (type.equals(OxiTypes.DYNAMIC)) {
            Literal held = Dynamic.unbox(value);
            return display(held.type(), requireNonNull(held.value()));
        }
        if (value instanceof LocalDateTime moment) {
            return TimestampWriter.display(moment);
        }
        String text = Printer.display(type, value, OxiCasts.TEXT_FORMAT);
        return type.kind() == Kind.FLOAT && text.chars().allMatch(c -> c == '-' || Character.isDigit(c))
                ? text + ".0"
                : text;
    }

    @Override
    public boolean owns(SqlType type) {
        return OxiTypes.owns(type);
    }

    @Override
    public Expr toStandard(Expr value) {
        return value.type().equals(OxiTypes.DYNAMIC) ? OxiForeign.toStandard(value) : value;
    }

    @Override
    public Expr fromStandard(Expr value) {
        return OxiForeign.fromStandard(value);
    }
}
