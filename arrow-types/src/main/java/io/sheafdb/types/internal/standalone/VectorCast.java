package io.sheafdb.types.internal.standalone;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.arrow.ArrowExport;
import io.sheafdb.types.internal.arrow.ArrowFields;
import io.sheafdb.types.internal.arrow.ArrowTypes;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.vector.Vector;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.pojo.Field;

/** A dialect's cast, from the type of an Arrow field. */
public final class VectorCast {
    private final Attribute source;
    private final Expr expr;

    public VectorCast(Field field, String dialectName, String type, Coercion coercion) {
        Dialect dialect = Dialects.named(dialectName);
        source = ArrowFields.attribute(field);
        Expr input = new ColumnRef(0, source.type(), source.nullable());
        expr = dialect.cast(Dialects.adopt(input, dialect), TypeText.parse(type, dialect), coercion);
    }

    public FieldVector apply(FieldVector in, BufferAllocator allocator) {
        int rows = in.getValueCount();
        FieldVector out = ArrowTypes.field(new Attribute(source.name(), expr.type(), expr.nullable()))
                .createVector(allocator);
        try (Reading reading = new Reading(in, allocator)) {
            if (rows > 0) {
                ArrowExport.write(convert(reading, rows), rows, expr.type(), out);
            }
            return out;
        } catch (RuntimeException | Error e) {
            out.close();
            throw e;
        }
    }

    private Vector convert(Reading reading, int rows) {
        Formula formula = new Formula(expr, reading.workspace());
        try {
            return formula.evaluate(reading.rows(0, rows), rows);
        } catch (SheafException somewhere) {
            SheafException first = somewhere;
            int from = 0;
            for (int to = rows; to - from > 1; ) {
                int middle = (from + to) >>> 1;
                try {
                    formula.evaluate(reading.rows(from, middle), middle - from);
                    from = middle;
                } catch (SheafException e) {
                    first = e;
                    to = middle;
                }
            }
            throw new SheafException(
                    first.sqlState(),
                    "Column " + Messages.name(source.name()) + ", row " + (from + 1) + ": " + first.getMessage(),
                    null);
        }
    }
}
