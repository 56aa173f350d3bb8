package io.sheafdb.engine.internal.file.convert;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the rows that a step fails for. Kernels do not tell, so it tries ever smaller ranges. */
public final class Faults {
    /** So few rows are tried one by one. */
    private static final int FEW = 8;

    private Faults() {}

    public record Fault(int row, SheafException failure) {}

    @FunctionalInterface
    public interface Step {
        void run(int first, int count);
    }

    /** In row order; or only the first. */
    public static List<Fault> find(int rows, boolean firstOnly, Step step) {
        List<Fault> faults = new ArrayList<>();
        search(0, rows, firstOnly, step, faults);
        return faults;
    }

    private static void search(int first, int count, boolean firstOnly, Step step, List<Fault> faults) {
        try {
            step.run(first, count);
        } catch (SheafException e) {
            if (!BadRow.isCause(e)) {
                throw e;
            }
            if (count == 1) {
                faults.add(new Fault(first, e));
                return;
            }
            int part = (count + FEW - 1) / FEW;
            for (int at = first; at < first + count && (!firstOnly || faults.isEmpty()); at += part) {
                search(at, Math.min(part, first + count - at), firstOnly, step, faults);
            }
            if (faults.isEmpty()) {
                throw e;
            }
        }
    }

    /** Fails if the column is NOT NULL and one of the values is NULL. */
    public static void checkNulls(Attribute column, Vector values, int count) {
        for (int row = 0; !column.nullable() && values.mayHaveNulls() && row < count; row++) {
            if (values.isNull(row)) {
                throw SqlState.NOT_NULL_VIOLATION.error("The column is NOT NULL.");
            }
        }
    }

    public static boolean isNullViolation(SheafException failure) {
        return failure.sqlState().equals(SqlState.NOT_NULL_VIOLATION.code());
    }

    /** Lists the rows that are not bad, and returns how many. */
    public static int others(BitSet bad, int total, int[] rows) {
        int count = 0;
        for (int row = bad.nextClearBit(0); row < total; row = bad.nextClearBit(row + 1)) {
            rows[count++] = row;
        }
        return count;
    }

    /** Refills {@code out} with the values at the listed rows, and NULL between them. */
    public static void spread(Vector values, int[] rows, int count, int total, Vector out) {
        out.reset(values.layout());
        out.bound(values.min(), values.max());
        Memory.fill(out.address(), (long) total * values.layout().width(), (byte) 0);
        long validity = out.writableValidity();
        Memory.fill(validity, Bits.bytesFor(total), (byte) 0);
        for (int i = 0; i < count; i++) {
            Bits.set(validity, rows[i]);
        }
        Vectors.scatter(values, rows, count, out);
    }
}
