package io.sheafdb.planner.internal.bind;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.dialect.Syntax.Feature;
import io.sheafdb.types.internal.dialect.Syntax.Level;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A dialect that the product does not know. Each operator, cast and function gives a call that shows the request. */
record ToyDialect(Syntax syntax) implements Dialect {
    private static final Pattern SUFFIXED = Pattern.compile("0x[0-9A-F]+|[0-9]+u");
    private static final Pattern MINUTES = Pattern.compile("([0-9]+)min");

    static ToyDialect with(Feature... features) {
        return quoting("\"", features);
    }

    static ToyDialect quoting(String nameQuotes, Feature... features) {
        Map<String, Level> infixes = new HashMap<>(Syntax.COMMON_INFIXES);
        infixes.putAll(Map.of(
                "??", Level.FALLBACK,
                "<<", Level.OTHER,
                "<~>", Level.SUM,
                "DIV", Level.PRODUCT,
                "//", Level.PRODUCT,
                "^", Level.ABOVE_PRODUCT,
                "->", Level.ACCESS,
                "->>", Level.ACCESS));
        return new ToyDialect(new Syntax(nameQuotes, "'", true, Set.of(features), infixes, ToyDialect::scan));
    }

    private static Syntax.Scanned scan(String sql, int start) {
        Matcher number = SUFFIXED.matcher(sql).region(start, sql.length());
        if (number.lookingAt()) {
            return Syntax.Scanned.number(number.end());
        }
        Matcher minutes = MINUTES.matcher(sql).region(start, sql.length());
        if (minutes.lookingAt()) {
            return Syntax.Scanned.other(minutes.end(), () -> shown("minutes " + minutes.group(1), List.of()));
        }
        if (!sql.startsWith("#", start)) {
            return null;
        }
        int end = sql.indexOf('#', start + 1);
        if (end < 0) {
            throw SqlState.SYNTAX_ERROR.error("The raw string has no end.");
        }
        String text = sql.substring(start + 1, end);
        return Syntax.Scanned.string(end + 1, text, () -> new Literal(Types.VARCHAR, "raw " + text));
    }

    private static Expr shown(String name, List<Expr> operands) {
        return shown(name, Types.INTEGER, operands);
    }

    private static Expr shown(String name, SqlType type, List<Expr> operands) {
        return new Call(ScalarFunction.of(name, type, () -> (inputs, rows, out) -> {}), operands);
    }

    @Override
    public String name() {
        return "toy";
    }

    @Override
    public SqlType type(String name, List<Integer> arguments) {
        return SqlType.of(name + (arguments.isEmpty() ? "" : arguments), Kind.OPAQUE, 0);
    }

    @Override
    public SqlType nestedType(String name, List<Attribute> members) {
        return type(
                members.stream()
                        .map(member -> (member.name() + " " + member.type()).strip() + (member.nullable() ? "?" : ""))
                        .collect(Collectors.joining(", ", name + "<", ">")),
                List.of());
    }

    @Override
    public Expr numberLiteral(String text) {
        return text.matches("[0-9]+") ? new Literal(Types.UTINYINT, Long.valueOf(text)) : shown(text, List.of());
    }

    @Override
    public Expr stringLiteral(String text) {
        return new Literal(Types.VARCHAR, text);
    }

    @Override
    public Literal parameterValue(Object value) {
        throw new UnsupportedOperationException();
    }

    @Override
    public SqlType settle(SqlType type) {
        return type;
    }

    @Override
    public Expr cast(Expr value, SqlType target, Coercion coercion) {
        return value.type().equals(target) ? value : shown(coercion.name(), target, List.of(value));
    }

    @Override
    public Expr writtenCast(Expr value, SqlType target, boolean markedNullable, Coercion coercion) {
        return shown(target + (markedNullable ? "?" : ""), target, List.of(value));
    }

    @Override
    public boolean canCast(SqlType source, SqlType target, Coercion coercion) {
        return coercion == Coercion.EXPLICIT;
    }

    @Override
    public SqlType commonType(List<Expr> values, String construct) {
        return values.get(0).type();
    }

    @Override
    public Expr operator(String symbol, List<Expr> operands) {
        return shown(symbol, operands);
    }

    @Override
    public Expr compare(Compare.Op op, Expr left, Expr right) {
        return shown(op.symbol(), Types.BOOLEAN, List.of(left, right));
    }

    @Override
    public Expr in(Expr value, List<Expr> candidates) {
        return shown(
                "among",
                Types.BOOLEAN,
                Stream.concat(Stream.of(value), candidates.stream()).toList());
    }

    @Override
    public Expr condition(Expr value, String construct) {
        return cast(value, Types.BOOLEAN, Coercion.IMPLICIT);
    }

    @Override
    public Set<String> functionNames() {
        return Set.of("coalesce", "if", "map", "any", "date", "bitcast", "m::to", "m::f", "m::f()", "json_value");
    }

    @Override
    public Expr call(String name, List<Expr> arguments, FunctionLibrary library) {
        return shown(name, arguments);
    }

    @Override
    public boolean takesType(String function, int argument) {
        return argument == 1 && (function.equals("bitcast") || function.equals("m::to"));
    }

    @Override
    public void checkKey(SqlType type, String construct) {
        if (type.kind() == Kind.OPAQUE) {
            throw SqlState.TYPE_MISMATCH.error(construct + " cannot take " + type + ".");
        }
    }

    @Override
    public Set<String> aggregateNames() {
        return Dialects.named(Dialects.DEFAULT).aggregateNames();
    }

    @Override
    public Aggregation aggregate(String name, List<Expr> arguments) {
        return Dialects.named(Dialects.DEFAULT).aggregate(name, arguments);
    }

    @Override
    public boolean nullsFirst(boolean descending) {
        return false;
    }

    @Override
    public String display(SqlType type, Object value) {
        return value.toString();
    }
}
