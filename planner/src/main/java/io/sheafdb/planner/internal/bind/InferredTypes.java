package io.sheafdb.planner.internal.bind;

import static java.util.Objects.requireNonNull;

import io.sheafdb.planner.internal.catalog.Relation;
import io.sheafdb.planner.internal.infer.Checker;
import io.sheafdb.planner.internal.infer.Findings;
import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.FromItem;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.planner.internal.syntax.SqlStatement;
import io.sheafdb.planner.internal.syntax.TypeName;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.dialect.Inference;
import io.sheafdb.types.internal.dialect.TypeClass;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the checker for dialects that have one, and applies what it found. For other dialects it changes nothing. */
final class InferredTypes {
    private final IdentityHashMap<Expression, TypeClass> values = new IdentityHashMap<>();
    private Findings statement = Findings.NONE;

    void checkStatement(SqlStatement tree, List<String> parameterNames, Environment environment) {
        statement = check(tree, parameterNames, environment);
    }

    void checkView(Query query, Environment environment) {
        check(new SqlStatement.Read(query), List.of(), environment);
    }

    private Findings check(SqlStatement tree, List<String> parameterNames, Environment environment) {
        Inference rules = environment.dialect().inference();
        if (rules == null) {
            return Findings.NONE;
        }
        Findings findings = Checker.check(tree, parameterNames, environment.dialect(), rules, new Schema(environment));
        values.putAll(findings.values());
        return findings;
    }

    /** Empty unless they were inferred. */
    List<Attribute> parameters() {
        return statement.parameters();
    }

    /** The type that a parameter has in the plan: the inferred one, unless that leaves it to the value. */
    SqlType parameterType(int index, SqlType given) {
        if (parameters().isEmpty()) {
            return given;
        }
        SqlType type = parameters().get(index).type();
        boolean list = type.kind() == Kind.ARRAY;
        boolean open = (list ? type.member(0) : type).kind() == Kind.NULL;
        return open && list == (given.kind() == Kind.ARRAY) ? given : type;
    }

    /** The value of an expression, in the type that was inferred for it. */
    Expr conform(Expression node, Expr value, Typing typing) {
        TypeClass inferred = values.get(node);
        if (inferred == null || !inferred.definite()) {
            return value;
        }
        Inference rules = requireNonNull(typing.dialect().inference());
        return node instanceof Expression.NumberLiteral && value instanceof Literal number
                ? rules.fit(number, inferred.reported())
                : typing.build(node.place(), () -> rules.conform(value, inferred));
    }

    /** The statement's own query, with the column types that are reported for it. */
    BoundQuery conform(BoundQuery query, Typing typing) {
        Inference rules = typing.dialect().inference();
        if (rules == null || statement.columns().size() != query.width()) {
            return query;
        }
        List<BoundQuery.Output> outputs = new ArrayList<>();
        for (BoundQuery.Output output : query.outputs()) {
            TypeClass inferred = statement.columns().get(outputs.size()).type();
            outputs.add(output.with(typing.build(output.place(), () -> rules.conform(output.value(), inferred))));
        }
        return new BoundQuery(query.input(), outputs);
    }

    /** The columns of the statement's own query as users are told of them. No plan may rely on this. */
    List<Attribute> advice(List<Attribute> columns) {
        if (statement.columns().size() != columns.size()) {
            return columns;
        }
        List<Attribute> advised = new ArrayList<>();
        for (Findings.Column column : statement.columns()) {
            advised.add(new Attribute(
                    columns.get(advised.size()).name(), column.type().reported(), column.nullable()));
        }
        return advised;
    }

    private record Schema(Environment environment) implements Checker.Schema {
        @Override
        public @Nullable Relation find(Name name) {
            return environment.findRelation(name);
        }

        @Override
        public List<Attribute> columns(FromItem item) {
            return FromBinder.bind(item, environment).plan().output();
        }

        @Override
        public FunctionLibrary functions() {
            return environment.binding().functions();
        }

        @Override
        public SqlType type(TypeName name) {
            return environment.typing().type(name);
        }
    }
}
