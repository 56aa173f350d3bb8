package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Attribute;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Fits the columns of a caller's batch to a table. */
public final class BatchBinder {
    private BatchBinder() {}

    /** A plan that reads the source as the target's columns, which are matched by name and filled as by INSERT. */
    public static Plan append(Table source, Table target, Dialect dialect) {
        List<Attribute> given = source.attributes();
        checkDistinct(given, dialect);
        List<String> known = target.attributes().stream().map(Attribute::name).toList();
        List<Expr> values = new ArrayList<>();
        for (Attribute column : given) {
            if (target.rules().open() == null
                    && RowFitter.position(target, column.name(), dialect.syntax()) == RowFitter.UNDECLARED) {
                throw SqlState.UNDEFINED_COLUMN.error("Table " + Messages.name(target.name()) + " has no column "
                        + Messages.name(column.name()) + "." + Messages.suggestion(column.name(), known)
                        + " Rename the field, or leave it out.");
            }
            values.add(new ColumnRef(values.size(), column.type(), column.nullable()));
        }
        List<Expr> row = new RowFitter(
                        target, given.stream().map(Attribute::name).toList(), dialect, false)
                .fit(values, Collections.nCopies(values.size(), Site.BATCH), Site.BATCH, 0);
        return new Plan.Project(FromBinder.scan(source), row, known);
    }

    public static void checkDistinct(List<Attribute> columns, Dialect dialect) {
        UniqueNames names = new UniqueNames(dialect.syntax());
        for (Attribute column : columns) {
            if (!names.add(column.name())) {
                throw SqlState.DUPLICATE_COLUMN.error(
                        "The batch has two fields named " + Messages.name(column.name()) + ". Rename one.");
            }
        }
    }
}
