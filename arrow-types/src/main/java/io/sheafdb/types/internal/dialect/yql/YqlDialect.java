package io.sheafdb.types.internal.dialect.yql;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.dialect.yql.document.Documents;
import io.sheafdb.types.internal.dialect.yql.number.Decimals;
import io.sheafdb.types.internal.dialect.yql.number.DyNumbers;
import io.sheafdb.types.internal.dialect.yql.number.Floats;
import io.sheafdb.types.internal.dialect.yql.text.Output;
import io.sheafdb.types.internal.dialect.yql.text.Strings;
import io.sheafdb.types.internal.dialect.yql.time.TimeText;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The dialect named {@code yql}. */
public final class YqlDialect implements Dialect {
    private static final Syntax SYNTAX = new Syntax(
            "`",
            "",
            false,
            Set.of(
                    Syntax.Feature.SUBSCRIPTS,
                    Syntax.Feature.DOT_PATHS,
                    Syntax.Feature.CASE_NEEDS_ELSE,
                    Syntax.Feature.NULLABLE_TYPES,
                    Syntax.Feature.DOLLAR_PARAMETERS,
                    Syntax.Feature.NAMED_EXPRESSIONS,
                    Syntax.Feature.MODULE_CALLS,
                    Syntax.Feature.JSON_CLAUSES),
            infixes(),
            YqlLiterals::scan);

    private static Map<String, Syntax.Level> infixes() {
        Map<String, Syntax.Level> infixes = new HashMap<>(Syntax.COMMON_INFIXES);
        infixes.put("??", Syntax.Level.FALLBACK);
        infixes.put("||", Syntax.Level.ABOVE_PRODUCT);
        return Map.copyOf(infixes);
    }

    @Override
    public String name() {
        return "yql";
    }

    @Override
    public Syntax syntax() {
        return SYNTAX;
    }

    @Override
    public SqlType type(String name, List<Integer> arguments) {
        return YqlTypes.named(name, arguments);
    }

    @Override
    public String typeName(SqlType type) {
        return YqlTypes.name(type);
    }

    @Override
    public List<SqlType> sampleTypes() {
        return YqlTypes.samples();
    }

    @Override
    public boolean isWellFormed(SqlType type, long address, int length) {
        if (type.equals(DyNumbers.TYPE)) {
            return DyNumbers.isWellFormed(address, length);
        }
        return !type.equals(Documents.YSON) || Documents.isYson(address, length);
    }

    @Override
    public Expr numberLiteral(String text) {
        return YqlLiterals.number(text);
    }

    @Override
    public Expr stringLiteral(String text) {
        return Strings.literal(text);
    }

    @Override
    public Literal parameterValue(@Nullable Object value) {
        return YqlLiterals.parameter(value);
    }

    @Override
    public SqlType settle(SqlType type) {
        return YqlTypes.settle(type);
    }

    @Override
    public Expr cast(Expr value, SqlType target, Coercion coercion) {
        return YqlCasts.cast(value, target, coercion);
    }

    @Override
    public Expr writtenCast(Expr value, SqlType target, boolean markedNullable, Coercion coercion) {
        Expr result = YqlCasts.unfolded(value, target, coercion);
        return markedNullable ? YqlFunctions.nullable(result) : result;
    }

    @Override
    public boolean canCast(SqlType source, SqlType target, Coercion coercion) {
        return YqlCasts.allows(source, target, coercion);
    }

    @Override
    public SqlType commonType(List<Expr> values, String construct) {
        return YqlTypes.common(values, construct);
    }

    @Override
    public Expr operator(String symbol, List<Expr> operands) {
        return YqlOperators.apply(this, symbol, operands);
    }

    @Override
    public Expr compare(Compare.Op op, Expr left, Expr right) {
        return YqlComparisons.compare(op, left, right);
    }

    @Override
    public Expr in(Expr value, List<Expr> candidates) {
        return YqlComparisons.in(value, candidates);
    }

    @Override
    public Expr condition(Expr value, String construct) {
        if (!canCast(value.type(), Types.BOOLEAN, Coercion.IMPLICIT)) {
            throw SqlState.TYPE_MISMATCH.error(construct + " needs a Bool, not " + typeName(value.type())
                    + ". Compare the value with something, as in x != 0.");
        }
        return cast(value, Types.BOOLEAN, Coercion.IMPLICIT);
    }

    @Override
    public void checkKey(SqlType type, String construct) {
        YqlTypes.checkKey(type, construct);
    }

    @Override
    public Set<String> functionNames() {
        return YqlFunctions.NAMES;
    }

    @Override
    public Expr call(String name, List<Expr> arguments, FunctionLibrary library) {
        return YqlFunctions.call(this, name, arguments, library);
    }

    @Override
    public boolean takesType(String function, int argument) {
        return (function.equals("bitcast") && argument == 1) || Documents.takesType(function, argument);
    }

    @Override
    public Set<String> aggregateNames() {
        return YqlAggregates.NAMES;
    }

    @Override
    public Aggregation aggregate(String name, List<Expr> arguments) {
        return YqlAggregates.resolve(name, arguments);
    }

    @Override
    public boolean nullsFirst(boolean descending) {
        return !descending;
    }

    @Override
    public String display(SqlType type, Object value) {
        return show(type, value);
    }

    static String show(SqlType type, Object value) {
        if (type.equals(DyNumbers.TYPE)) {
            return DyNumbers.display((Bytes) value);
        }
        return switch (type.kind()) {
            case FLOAT -> Floats.display(type, (Double) value);
            case EXTENDED_DECIMAL -> Decimals.display((BigDecimal) value);
            case BINARY -> Strings.show((Bytes) value);
            case UUID ->
                Strings.printUuid(((Bytes) value).toArray(), new Output()).toString();
            case DATE, TIMESTAMP, ZONED, DURATION -> TimeText.display(type, value);
            case JSON, VARIANT, OPAQUE -> Documents.display(type, value);
            default -> value.toString();
        };
    }

    @Override
    public boolean owns(SqlType type) {
        return YqlTypes.owns(type);
    }

    @Override
    public Expr toStandard(Expr value) {
        return Foreign.toStandard(value);
    }

    @Override
    public Expr fromStandard(Expr value) {
        return Foreign.fromStandard(value);
    }
}
