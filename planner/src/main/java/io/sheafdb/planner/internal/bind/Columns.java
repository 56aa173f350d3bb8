package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Attribute;
import java.util.ArrayList;
import java.util.List;

/** A plan to which computed columns are added at the end, so that references to the earlier ones stay valid. */
final class Columns {
    private final Plan input;
    private final List<Expr> values;
    private final List<String> names;

    Columns(Plan input) {
        this.input = input;
        this.values = new ArrayList<>(of(input));
        this.names =
                new ArrayList<>(input.output().stream().map(Attribute::name).toList());
    }

    /** A reference to each column. */
    static List<Expr> of(Plan plan) {
        List<Expr> columns = new ArrayList<>();
        plan.output().forEach(column -> columns.add(new ColumnRef(columns.size(), column.type(), column.nullable())));
        return columns;
    }

    static Expr last(Plan plan) {
        List<Expr> columns = of(plan);
        return columns.get(columns.size() - 1);
    }

    /** The column that holds the value, added if need be. */
    ColumnRef add(Expr value) {
        if (value instanceof ColumnRef column) {
            return column;
        }
        if (!values.contains(value)) {
            values.add(value);
            names.add("argument" + values.size());
        }
        return new ColumnRef(values.indexOf(value), value.type(), value.nullable());
    }

    Plan plan() {
        return BoundQuery.project(input, values, names);
    }
}
