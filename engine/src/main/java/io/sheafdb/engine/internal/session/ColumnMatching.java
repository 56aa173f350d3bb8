package io.sheafdb.engine.internal.session;

import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Fits the columns of a caller's batch to a table. */
final class ColumnMatching {
    private ColumnMatching() {}

    /** A plan that reads the source as the target's columns. */
    static Plan byName(Table source, Table target, Dialect dialect) {
        List<Attribute> given = source.attributes();
        checkDistinct(given, dialect);
        List<String> names = target.attributes().stream().map(Attribute::name).toList();
        List<Expr> values = new ArrayList<>();
        target.attributes().forEach(column -> values.add(new Literal(column.type(), null)));
        for (int i = 0; i < given.size(); i++) {
            Attribute column = given.get(i);
            int place = IntStream.range(0, names.size())
                    .filter(candidate -> dialect.syntax().sameName(names.get(candidate), column.name()))
                    .findFirst()
                    .orElseThrow(() -> SqlState.UNDEFINED_COLUMN.error("Table " + Messages.name(target.name())
                            + " has no column " + Messages.name(column.name()) + "."
                            + Messages.suggestion(column.name(), names) + " Rename the field, or leave it out."));
            try {
                Expr value = new ColumnRef(i, column.type(), column.nullable());
                values.set(place, dialect.cast(value, values.get(place).type(), Coercion.ASSIGNMENT));
            } catch (SheafException e) {
                throw new SheafException(e.sqlState(), "Column " + Messages.name(column.name()) + ": " + e.getMessage(), e);
            }
        }
        Plan scan = new Plan.Scan(source, IntStream.range(0, given.size()).boxed().toList());
        return new Plan.Project(scan, values, names);
    }

    static void checkDistinct(List<Attribute> columns, Dialect dialect) {
        Set<String> seen = dialect.syntax().ignoresCase() ? new TreeSet<>(String.CASE_INSENSITIVE_ORDER) : new TreeSet<>();
        for (Attribute column : columns) {
            if (!seen.add(column.name())) {
                throw SqlState.DUPLICATE_COLUMN.error(
                        "The batch has two fields named " + Messages.name(column.name()) + ". Rename one.");
            }
        }
    }
}
