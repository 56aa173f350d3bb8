package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.Nesting;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.TypeName;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Binds the expressions of one clause.
 *
 * @param grouping collects the aggregates; null if the clause allows none
 * @param outputs the select list, where the clause may use its names
 * @param windows null if the clause allows no window function
 */
record ExpressionBinder(
        Environment environment,
        Scope scope,
        String clause,
        @Nullable Grouping grouping,
        List<BoundQuery.Output> outputs,
        @Nullable NamedWindows windows) {
    ExpressionBinder(Environment environment, Scope scope, String clause) {
        this(environment, scope, clause, null, List.of(), null);
    }

    ExpressionBinder withoutOutputs() {
        return new ExpressionBinder(environment, scope, clause, grouping, List.of(), windows);
    }

    /** A named expression means the same wherever it is used, so it sees no column and no WITH query of that place. */
    static ExpressionBinder ofNamedExpression(Environment use) {
        return new ExpressionBinder(Environment.root(use.binding(), use.dialect()), Scope.EMPTY, "a named expression");
    }

    Typing typing() {
        return environment.typing();
    }

    Expr bind(Expression node) {
        Binding binding = environment.binding();
        binding.grow(1, node.place());
        binding.nesting().enter(Nesting.EXPRESSION, node.place());
        Expr bound = binding.inferred().conform(node, translate(node), typing());
        binding.nesting().leave(Nesting.EXPRESSION);
        return grouping == null ? bound : grouping.asPossibleKey(bound);
    }

    List<Expr> bindAll(List<Expression> nodes) {
        List<Expr> bound = new ArrayList<>(nodes.size());
        for (Expression node : nodes) {
            bound.add(bind(node));
        }
        return bound;
    }

    /** Binds an operand that will stand in the plan several times. */
    Expr bindRepeated(Expression node, int times) {
        Binding binding = environment.binding();
        long before = binding.size();
        Expr bound = bind(node);
        binding.grow((binding.size() - before) * (times - 1), node.place());
        return bound;
    }

    /** As {@link #bindRepeated}, where all copies must have one value. */
    Expr bindShared(Expression node, int times, String construct) {
        int volatileCalls = typing().locator().volatileCalls();
        Expr bound = bindRepeated(node, times);
        if (times > 1 && typing().locator().volatileCalls() > volatileCalls) {
            throw node.place()
                    .unsupported(
                            construct + " on a value that may differ each time it is computed",
                            "Compute it in a subquery in FROM.");
        }
        return bound;
    }

    Expr condition(Expression node, String construct) {
        return typing().condition(bind(node), construct, node.place());
    }

    /** The values in the type that they have in common, which stays open if all are a bare NULL. */
    List<Expr> unify(List<Expr> values, List<Expression> nodes, String construct, Place place) {
        SqlType common = typing().commonType(values, construct, place);
        SqlType type =
                common.kind() == Kind.NULL ? common : environment.dialect().settle(common);
        return IntStream.range(0, values.size())
                .mapToObj(i -> typing().coerce(values.get(i), type, nodes.get(i).place()))
                .toList();
    }

    private Expr translate(Expression node) {
        Place place = node.place();
        Expr literal = literal(node);
        if (literal != null) {
            return literal;
        }
        if (node instanceof Expression.NamePath path) {
            return ColumnResolver.resolve(path, this);
        }
        if (node instanceof Expression.Named named) {
            return ofNamedExpression(environment).bind(named.value());
        }
        if (node instanceof Expression.Default) {
            throw place.error(
                    SqlState.SYNTAX_ERROR,
                    "DEFAULT can only be a whole value in the VALUES of INSERT or the SET of UPDATE. Write the value.");
        }
        if (node instanceof Expression.Placeholder parameter) {
            return environment.binding().parameter(parameter.index());
        }
        if (node instanceof Expression.Operation operation) {
            return typing().operator(operation.symbol(), bindAll(operation.operands()), place);
        }
        if (node instanceof Expression.Conversion cast) {
            TypeName type = cast.type();
            return typing().writtenCast(
                            bind(cast.value()), typing().castTarget(type), type.nullable(), cast.coercion(), place);
        }
        if (node instanceof Expression.Invocation call) {
            return new CallBinder(this, call).bind();
        }
        if (node instanceof Expression.ElementTest test) {
            return ElementTests.bind(test, this);
        }
        if (node instanceof Expression.Choice choice) {
            return choice(choice);
        }
        if (node instanceof Expression.ScalarQuery query) {
            return new SubqueryBinder(this, query.query()).scalar();
        }
        if (node instanceof Expression.RowValue row) {
            if (environment.syntax().has(Syntax.Feature.TUPLE_LITERALS)) {
                return typing().operator("()", bindAll(row.values()), place);
            }
            throw place.unsupported("A row value outside a comparison or IN", "Remove the parentheses.");
        }
        return new PredicateBinder(this).bind(node);
    }

    /** Null if the node is not a literal. */
    private @Nullable Expr literal(Expression node) {
        Dialect dialect = environment.dialect();
        if (node instanceof Expression.NumberLiteral number) {
            return typing().build(node.place(), () -> dialect.numberLiteral(number.text()));
        }
        if (node instanceof Expression.StringLiteral string) {
            return typing().build(node.place(), () -> dialect.stringLiteral(string.text()));
        }
        if (node instanceof Expression.Constant constant) {
            return typing().build(node.place(), constant.value());
        }
        if (node instanceof Expression.TypeArgument argument) {
            return new Literal(typing().type(argument.type()), null);
        }
        if (node instanceof Expression.TruthLiteral truth) {
            return new Literal(truth.value() == null ? Types.NULL : Types.BOOLEAN, truth.value());
        }
        if (node instanceof Expression.TypedLiteral typed) {
            SqlType type = literalType(typed);
            return typing().build(
                            node.place(),
                            () -> dialect.writtenCast(
                                    dialect.stringLiteral(typed.text()), type, false, Coercion.EXPLICIT));
        }
        return null;
    }

    /** {@code DECIMAL '0.0001'} has the digits that it shows, where the type's default scale would round them away. */
    private SqlType literalType(Expression.TypedLiteral literal) {
        TypeName name = literal.type();
        SqlType type = typing().castTarget(name);
        if (type.kind() != Kind.DECIMAL || !name.arguments().isEmpty()) {
            return type;
        }
        try {
            BigDecimal value = new BigDecimal(literal.text().strip());
            int scale = Math.max(value.scale(), 0);
            long digits = Math.max((long) value.precision() - value.scale(), 0) + scale;
            int precision = (int) Math.min(digits, Integer.MAX_VALUE);
            return typing().type(new TypeName(name.name(), List.of(precision, scale), name.place()));
        } catch (NumberFormatException e) {
            // The cast says what is wrong with the text.
            return type;
        }
    }

    private Expr choice(Expression.Choice choice) {
        if (choice.otherwise() == null && environment.syntax().has(Syntax.Feature.CASE_NEEDS_ELSE)) {
            throw choice.place()
                    .error(SqlState.TYPE_MISMATCH, "In this dialect CASE needs an ELSE. Add one, such as ELSE NULL.");
        }
        Expression subjectNode = choice.subject();
        Expr subject = subjectNode == null
                ? null
                : bindShared(subjectNode, choice.branches().size(), "CASE");
        List<Expr> tests = new ArrayList<>();
        List<Expression> resultNodes = new ArrayList<>();
        List<Expr> results = new ArrayList<>();
        for (Expression.When branch : choice.branches()) {
            Expression test = branch.test();
            tests.add(
                    subject == null
                            ? condition(test, "WHEN")
                            : typing().compare(Compare.Op.EQUAL, subject, bind(test), test.place()));
            resultNodes.add(branch.result());
            results.add(bind(branch.result()));
        }
        Expression otherwise =
                Objects.requireNonNullElse(choice.otherwise(), new Expression.TruthLiteral(null, choice.place()));
        resultNodes.add(otherwise);
        results.add(bind(otherwise));
        List<Expr> unified = unify(results, resultNodes, "CASE", choice.place());
        List<Expr> operands = new ArrayList<>();
        for (int i = 0; i < tests.size(); i++) {
            operands.add(tests.get(i));
            operands.add(unified.get(i));
        }
        operands.add(unified.get(tests.size()));
        return new Case(operands);
    }
}
