package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.plan.WorkTable;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds one use of a query of WITH RECURSIVE, which need not read itself. */
final class RecursionBinder {
    private final Query.Definition definition;
    private @Nullable WorkTable table;
    private boolean readsItself;

    RecursionBinder(Query.Definition definition) {
        this.definition = definition;
    }

    BoundQuery bind(Environment environment) {
        return QueryBinder.bind(
                definition.query(),
                environment.defining(new WithQuery(definition, environment, this::lastRound)),
                this::union);
    }

    private BoundQuery lastRound(Place place) {
        if (table == null) {
            throw place.error(
                    SqlState.INVALID_RECURSION,
                    "The query " + definition.name().quoted()
                            + " cannot read itself here. Write it as first rows UNION [ALL] "
                            + "a step that reads it, with any ORDER BY or LIMIT outside the definition.");
        }
        readsItself = true;
        return BoundQuery.of(FromBinder.scan(table), place);
    }

    private BoundQuery union(Query.SetOperation union, Environment environment) {
        if (union.operator() != Query.SetOperator.UNION) {
            return SetOperations.bind(union, environment);
        }
        Typing typing = environment.typing();
        List<Query> nodes = union.operands();
        List<BoundQuery> operands = new ArrayList<>();
        nodes.subList(0, nodes.size() - 1).forEach(node -> operands.add(QueryBinder.bind(node, environment)));
        BoundQuery first = operands.size() == 1 ? operands.get(0) : SetOperations.combine(union, operands, typing);
        Plan seed = first.renamed(definition.columns()).settle(typing);
        WorkTable rounds = new WorkTable(definition.name().text(), seed.output());
        table = rounds;
        BoundQuery step = QueryBinder.bind(nodes.get(nodes.size() - 1), environment);
        table = null;
        operands.add(step);
        if (!readsItself) {
            return SetOperations.combine(union, operands, typing);
        }
        SetOperations.checkWidths(union, operands);
        List<Expr> values = new ArrayList<>();
        for (BoundQuery.Output output : step.outputs()) {
            SqlType type = rounds.attributes().get(values.size()).type();
            boolean integers =
                    type.kind() == Kind.INTEGER && output.value().type().kind() == Kind.INTEGER;
            boolean assignable = typing.dialect().canCast(output.value().type(), type, Coercion.ASSIGNMENT);
            values.add(typing.cast(
                    output.value(),
                    type,
                    integers && !assignable ? Coercion.EXPLICIT : Coercion.ASSIGNMENT,
                    output.place()));
            if (!union.all()) {
                typing.checkKey(type, "UNION", union.place());
            }
        }
        return BoundQuery.of(new Plan.Recursive(rounds, seed, step.plan(values), !union.all()), union.place());
    }
}
