package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Attribute;
import java.util.ArrayList;
import java.util.List;

/**
 * A query with its last projection still open. A bare NULL, string or parameter in it has no definite type yet, so
 * that INSERT, UNION or IN can give it theirs.
 */
record BoundQuery(Plan input, List<Output> outputs) {
    /** @param value reads the input */
    record Output(String name, Expr value, Place place) {
        Output with(Expr other) {
            return new Output(name, other, place);
        }
    }

    static BoundQuery of(Plan plan, Place place) {
        List<Output> outputs = new ArrayList<>();
        for (Attribute column : plan.output()) {
            outputs.add(
                    new Output(column.name(), new ColumnRef(outputs.size(), column.type(), column.nullable()), place));
        }
        return new BoundQuery(plan, outputs);
    }

    /** The plan that has one row and no column. */
    static Plan singleRow() {
        return new Plan.Values(List.of(), List.of(List.of()));
    }

    int width() {
        return outputs.size();
    }

    List<Expr> values() {
        return outputs.stream().map(Output::value).toList();
    }

    List<String> names() {
        return outputs.stream().map(Output::name).toList();
    }

    BoundQuery renamed(List<Name> names) {
        if (names.size() > width()) {
            throw names.get(width())
                    .place()
                    .error(
                            SqlState.INVALID_COLUMN_REFERENCE,
                            "There are " + Binding.count(names.size(), "name") + " for "
                                    + Binding.count(width(), "column") + ".");
        }
        List<Output> renamed = new ArrayList<>(outputs);
        for (int i = 0; i < names.size(); i++) {
            renamed.set(
                    i,
                    new Output(
                            names.get(i).text(),
                            outputs.get(i).value(),
                            names.get(i).place()));
        }
        return new BoundQuery(input, renamed);
    }

    /** The plan, with a definite type for each column. */
    Plan settle(Typing typing) {
        return plan(outputs.stream()
                .map(output -> typing.settle(output.value(), output.place()))
                .toList());
    }

    /** The plan, with these values in place of the outputs' own. */
    Plan plan(List<Expr> values) {
        return project(input, values, names());
    }

    /** A projection, unless it would change nothing. */
    static Plan project(Plan input, List<Expr> values, List<String> names) {
        List<Attribute> columns = input.output();
        boolean same = columns.size() == values.size();
        for (int i = 0; same && i < values.size(); i++) {
            same = values.get(i) instanceof ColumnRef column
                    && column.index() == i
                    && columns.get(i).name().equals(names.get(i));
        }
        return same ? input : new Plan.Project(input, List.copyOf(values), List.copyOf(names));
    }
}
