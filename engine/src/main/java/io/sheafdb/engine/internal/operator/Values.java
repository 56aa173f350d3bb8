package io.sheafdb.engine.internal.operator;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.eval.Constants;
import io.sheafdb.engine.internal.runtime.Meter;
import io.sheafdb.engine.internal.runtime.NumberedBatches;
import io.sheafdb.engine.internal.runtime.Pipeline;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Vector;
import java.util.List;

/** Produces rows that the statement spells out. */
public record Values(List<Attribute> columns, List<List<Expr>> rows, Constants constants, Meter meter)
        implements Operator {
    @Override
    public void run(Pipeline out, List<KeyFilter> filters) {
        int batchRows = out.execution().batchRows();
        int batches = (rows.size() + batchRows - 1) / batchRows;
        Source source = new NumberedBatches(batches, workspace -> {
            Batch batch = new Batch(columns.size(), workspace);
            return number -> {
                int first = number * batchRows;
                for (int column = 0; column < columns.size(); column++) {
                    batch.column(column).numberRows(row -> (long) first + row);
                }
                return fill(batch, rows.subList(first, Math.min(rows.size(), first + batchRows)));
            };
        });
        out.drain(source, meter);
    }

    private Batch fill(Batch batch, List<List<Expr>> part) {
        for (int column = 0; column < columns.size(); column++) {
            SqlType type = columns.get(column).type();
            Vector vector = batch.column(column).fill();
            vector.reset(type.layout());
            for (int row = 0; row < part.size(); row++) {
                JavaValues.set(
                        vector,
                        row,
                        type,
                        constants.value(part.get(row).get(column)).value());
            }
        }
        batch.setRows(part.size());
        return batch;
    }
}
