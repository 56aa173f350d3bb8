package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.syntax.FromItem;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.sequence.Series;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Binds UNNEST, generate_series or range in FROM. */
final class TableFunctionBinder {
    private final FromItem.Generated call;
    private final Typing typing;
    private final Place place;
    private final String name;
    private final List<Expr> arguments;

    TableFunctionBinder(FromItem.Generated call, Environment environment) {
        this.call = call;
        this.typing = environment.typing();
        this.place = call.place();
        this.name = call.function().lowerCase();
        this.arguments = new ExpressionBinder(environment, Scope.EMPTY, "FROM").bindAll(call.arguments());
    }

    Plan bind() {
        Expansion rows = name.equals("unnest") ? unnest() : series();
        List<Expr> values = new ArrayList<>(rows.values());
        List<String> names = new ArrayList<>(Collections.nCopies(values.size(), name));
        if (call.withOrdinality()) {
            values.add(Columns.last(rows.plan()));
            names.add("ordinality");
        }
        return new Plan.Project(rows.plan(), values, names);
    }

    private Expansion unnest() {
        return Expansion.of(
                BoundQuery.singleRow(),
                IntStream.range(0, arguments.size())
                        .<Expr>mapToObj(i -> Unnested.of(
                                arguments.get(i),
                                typing,
                                call.arguments().get(i).place()))
                        .toList());
    }

    private Expansion series() {
        List<Expr> operands = new ArrayList<>(arguments);
        operands.replaceAll(operand -> typing.standard(operand, place));
        boolean temporal = operands.stream()
                .anyMatch(operand -> isMoment(operand) || operand.type().kind() == Kind.INTERVAL);
        if (temporal ? operands.size() != 3 : operands.size() > 3) {
            throw place.error(
                    SqlState.UNDEFINED_FUNCTION,
                    name + " takes integers as ([start,] stop [, step]), or two dates or timestamps and an interval.");
        }
        if (temporal) {
            boolean zoned = operands.stream().anyMatch(operand -> operand.type().kind() == Kind.INSTANT);
            Typing standard = typing.shared();
            for (int i = 0; i < operands.size(); i++) {
                Expr operand = operands.get(i);
                SqlType type = i == 2 ? Types.INTERVAL : zoned ? Types.TIMESTAMPTZ : Types.TIMESTAMP;
                Coercion coercion = i < 2 && isMoment(operand) ? Coercion.EXPLICIT : Coercion.IMPLICIT;
                operands.set(
                        i,
                        standard.cast(
                                operand, type, coercion, call.arguments().get(i).place()));
            }
        } else {
            operands.replaceAll(operand -> typing.count(operand, name, place));
            if (operands.size() == 1) {
                operands.add(0, new Literal(Types.BIGINT, 0L));
            }
            if (operands.size() == 2) {
                operands.add(new Literal(Types.BIGINT, 1L));
            }
        }
        Columns given = new Columns(BoundQuery.singleRow());
        List<Expr> read = operands.stream().<Expr>map(given::add).toList();
        // Written over the constants themselves, the length is known to the optimizer.
        List<Expr> counted =
                operands.stream().anyMatch(operand -> Exprs.isVolatile(operand) || ValuesBinder.needsRow(operand))
                        ? read
                        : operands;
        Columns columns = new Columns(given.plan());
        int length = columns.add(typing.build(
                        place,
                        () -> Series.length(counted.get(0), counted.get(1), counted.get(2), !name.equals("range"))))
                .index();
        Plan repeated = new Plan.Repeat(columns.plan(), length);
        return new Expansion(repeated, List.of(Series.member(read.get(0), read.get(2), Columns.last(repeated))));
    }

    private static boolean isMoment(Expr value) {
        return Set.of(Kind.DATE, Kind.TIMESTAMP, Kind.INSTANT, Kind.NANO_TIMESTAMP)
                .contains(value.type().kind());
    }
}
