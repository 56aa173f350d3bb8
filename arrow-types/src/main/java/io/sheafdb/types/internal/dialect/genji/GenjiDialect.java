package io.sheafdb.types.internal.dialect.genji;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.arithmetic.Arithmetic;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.dialect.OpenTables;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Views;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The dialect named {@code genji}. */
public final class GenjiDialect implements Dialect {
    private static final Syntax SYNTAX = new Syntax(
            "`",
            "'\"",
            false,
            Set.of(
                    Syntax.Feature.ARRAY_LITERALS,
                    Syntax.Feature.TUPLE_LITERALS,
                    Syntax.Feature.BRACE_LITERALS,
                    Syntax.Feature.DOT_PATHS,
                    Syntax.Feature.BINARY_IS,
                    Syntax.Feature.DOLLAR_PARAMETERS,
                    Syntax.Feature.OPEN_TABLES),
            Map.of(
                    "||", Syntax.Level.OTHER,
                    "+", Syntax.Level.SUM,
                    "-", Syntax.Level.SUM,
                    "|", Syntax.Level.SUM,
                    "^", Syntax.Level.SUM,
                    "*", Syntax.Level.PRODUCT,
                    "/", Syntax.Level.PRODUCT,
                    "%", Syntax.Level.PRODUCT,
                    "&", Syntax.Level.PRODUCT),
            GenjiLiterals::scan);

    @Override
    public String name() {
        return "genji";
    }

    @Override
    public Syntax syntax() {
        return SYNTAX;
    }

    @Override
    public SqlType type(String name, List<Integer> arguments) {
        return GenjiTypes.named(name, arguments);
    }

    @Override
    public String typeName(SqlType type) {
        return GenjiTypes.name(type);
    }

    @Override
    public List<SqlType> sampleTypes() {
        return GenjiTypes.all();
    }

    @Override
    public boolean isWellFormed(SqlType type, long address, int length) {
        return type.kind() != Kind.VARIANT
                || type.equals(GenjiTypes.ANY)
                || new Node().at(address, length).tag() == GenjiTypes.tag(type);
    }

    @Override
    public Expr numberLiteral(String text) {
        return GenjiLiterals.number(text);
    }

    @Override
    public Expr stringLiteral(String text) {
        return new Literal(Types.VARCHAR, text);
    }

    @Override
    public Literal parameterValue(@Nullable Object value) {
        return GenjiLiterals.parameter(value);
    }

    @Override
    public SqlType settle(SqlType type) {
        return type.kind() == Kind.NULL ? GenjiTypes.ANY : type;
    }

    @Override
    public Expr cast(Expr value, SqlType target, Coercion coercion) {
        return GenjiCasts.cast(value, target, coercion);
    }

    @Override
    public Expr writtenCast(Expr value, SqlType target, boolean markedNullable, Coercion coercion) {
        return GenjiCasts.written(value, target, coercion);
    }

    @Override
    public boolean canCast(SqlType source, SqlType target, Coercion coercion) {
        return GenjiCasts.MATRIX.allows(source, target, coercion);
    }

    @Override
    public SqlType commonType(List<Expr> values, String construct) {
        return GenjiTypes.common(values);
    }

    @Override
    public Expr operator(String symbol, List<Expr> operands) {
        return switch (symbol) {
            case "[]", "()" -> Containers.array(operands);
            case "{}" -> Containers.document(operands);
            case "." -> Containers.member(operands.get(0), operands.get(1));
            case "IS" -> compare(Compare.Op.EQUAL, operands.get(0), operands.get(1));
            case "IS NOT" -> compare(Compare.Op.NOT_EQUAL, operands.get(0), operands.get(1));
            case "IN" -> ValueComparison.contains(operands.get(0), operands.get(1));
            case "||" -> Arithmetic.concatenate(text(operands.get(0)), text(operands.get(1)), Types.VARCHAR);
            default -> GenjiArithmetic.apply(symbol, operands);
        };
    }

    private static Expr text(Expr value) {
        return GenjiCasts.convert(value, Types.VARCHAR);
    }

    @Override
    public Expr compare(Compare.Op op, Expr left, Expr right) {
        return GenjiComparisons.compare(op, left, right);
    }

    @Override
    public Expr in(Expr value, List<Expr> candidates) {
        return GenjiComparisons.in(value, candidates);
    }

    @Override
    public Expr condition(Expr value, String construct) {
        return GenjiComparisons.condition(value, construct);
    }

    @Override
    public Set<String> functionNames() {
        return Set.of("typeof");
    }

    @Override
    public Expr call(String name, List<Expr> arguments, FunctionLibrary library) {
        if (name.equals("typeof") && arguments.size() == 1) {
            return typeOf(arguments.get(0));
        }
        if (name.equals("concat") || name.equals("concat_ws")) {
            // These skip a NULL, which a cast by this dialect's rules would turn into empty text.
            return Dialects.callShared(
                    this, name, arguments.stream().map(GenjiDialect::text).toList(), library);
        }
        return Dialects.adopt(library.resolve(this, name, arguments), this);
    }

    private static Expr typeOf(Expr value) {
        if (!value.type().equals(GenjiTypes.ANY)) {
            Literal name = new Literal(Types.VARCHAR, GenjiTypes.name(value.type()));
            return value.nullable()
                    ? new Case(List.of(new IsNull(value), new Literal(Types.VARCHAR, "null"), name))
                    : name;
        }
        Supplier<Kernel> kernels = () -> {
            Value held = new Value();
            Map<SqlType, byte[]> names = new HashMap<>();
            return (arguments, rows, out) -> {
                out.reset(Layout.BYTES);
                for (int row = 0; row < rows; row++) {
                    byte[] name = names.computeIfAbsent(
                            held.load(arguments[0], row, Kind.VARIANT).type(),
                            type -> GenjiTypes.name(type).getBytes(UTF_8));
                    Views.setBytes(out, row, name, name.length);
                }
            };
        };
        return ScalarFunction.of(
                        "typeof",
                        Types.VARCHAR,
                        kernels,
                        ScalarFunction.Trait.SEES_NULLS,
                        ScalarFunction.Trait.NEVER_FAILS)
                .call(value);
    }

    @Override
    public Set<String> aggregateNames() {
        return GenjiAggregates.NAMES;
    }

    @Override
    public Aggregation aggregate(String name, List<Expr> arguments) {
        return GenjiAggregates.resolve(name, arguments);
    }

    @Override
    public void checkKey(SqlType type, String construct) {
        if (construct.equals("ORDER BY") && type.equals(GenjiTypes.DOCUMENT)) {
            throw ValueComparison.unordered();
        }
    }

    @Override
    public boolean nullsFirst(boolean descending) {
        return !descending;
    }

    @Override
    public String display(SqlType type, Object value) {
        return GenjiDisplay.display(type, value);
    }

    @Override
    public boolean owns(SqlType type) {
        return GenjiTypes.owns(type);
    }

    @Override
    public Expr toStandard(Expr value) {
        return GenjiForeign.toStandard(value);
    }

    @Override
    public Expr fromStandard(Expr value) {
        return GenjiForeign.fromStandard(value);
    }

    @Override
    public OpenTables openTables() {
        return new GenjiTables();
    }
}
