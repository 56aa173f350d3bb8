package io.sheafdb.types.internal.arrow;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import io.sheafdb.types.internal.vector.Zoned;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.pojo.ArrowType;

/** Converts Arrow's lists, structs and maps to trees, and its structs of seconds and nanoseconds to moments. */
final class NestedImport {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** Wider than any dialect's zoned moments, and within what microseconds in 64 bits hold. */
    private static final long MOST_SECONDS = 9_000_000_000_000L;

    private NestedImport() {}

    static ArrowColumn read(Borrowed in) {
        List<Attribute> parts = ArrowTypes.parts(in.type);
        List<FieldVector> vectors = in.vector.getChildrenFromFields();
        if (in.type.kind() == Kind.MAP) {
            vectors = vectors.get(0).getChildrenFromFields();
        }
        int size = vectors.stream().mapToInt(FieldVector::getValueCount).min().orElse(0);
        try (Workspace scratch = new Workspace(in.vector.getAllocator(), Math.max(1, size))) {
            Vector[] children = new Vector[parts.size()];
            for (int i = 0; i < children.length; i++) {
                children[i] = new Vector(scratch);
                // A child may be NULL wherever its parent is, so that is checked row by row.
                ArrowColumn child =
                        ArrowImport.read(in.child(vectors.get(i), parts.get(i).type()), true);
                if (size > 0) {
                    child.read(0, null, size, children[i]);
                }
            }
            IntUnaryOperator starts = starts(in, size);
            TreeBuilder tree = new TreeBuilder();
            return in.converted(out -> {
                for (int row = 0; row < in.rows; row++) {
                    if (in.hasValue(row)) {
                        checkNulls(in, row, children, starts);
                        convert(in, row, children, starts, tree, out);
                    }
                }
            });
        }
    }

    /** Where each row starts among the children's values. */
    private static IntUnaryOperator starts(Borrowed in, int size) {
        ArrowType type = in.arrowType();
        if (type instanceof ArrowType.Struct || type instanceof ArrowType.FixedSizeList) {
            int each = type instanceof ArrowType.FixedSizeList list ? list.getListSize() : 1;
            if ((long) each * in.rows > size) {
                throw in.damaged("its children have too few values");
            }
            return row -> row * each;
        }
        int width = type instanceof ArrowType.LargeList ? 8 : 4;
        long offsets = in.offsets(width, size);
        return row -> (int) Borrowed.integer(offsets, width, row);
    }

    private static void checkNulls(Borrowed in, int row, Vector[] children, IntUnaryOperator starts) {
        List<Attribute> parts = ArrowTypes.parts(in.type);
        for (int part = 0; part < children.length; part++) {
            if (!parts.get(part).nullable() && children[part].mayHaveNulls()) {
                for (int i = starts.applyAsInt(row); i < starts.applyAsInt(row + 1); i++) {
                    if (children[part].isNull(i)) {
                        throw in.unexpectedNull(row);
                    }
                }
            }
        }
    }

    private static void convert(
            Borrowed in, int row, Vector[] children, IntUnaryOperator starts, TreeBuilder tree, Vector out) {
        if (out.layout() != Layout.TREE) {
            moment(in, row, children, out.slot(row));
            return;
        }
        tree.open(Tag.ARRAY);
        for (int i = starts.applyAsInt(row), end = starts.applyAsInt(row + 1); i < end; i++) {
            for (int part = 0; part < children.length; part++) {
                tree.addMember(children[part], i, in.type.member(part));
            }
        }
        tree.close().finish(out, row);
    }

    private static void moment(Borrowed in, int row, Vector[] parts, long slot) {
        long seconds = parts[0].getLong(row);
        long nanos = parts[1].getLong(row);
        boolean zoned = in.type.kind() == Kind.ZONED;
        long min = zoned ? -MOST_SECONDS : Types.TIMESTAMP.min() / 1_000_000;
        long max = zoned ? MOST_SECONDS : Types.TIMESTAMP.max() / 1_000_000;
        if (seconds < min || seconds > max || nanos < 0 || nanos >= NANOS_PER_SECOND) {
            throw in.outOfRange(row, seconds + " seconds and " + nanos + " nanoseconds", "Make such values NULL.");
        }
        if (!zoned) {
            long low = seconds * NANOS_PER_SECOND;
            Wide.set(slot, low + nanos, Math.multiplyHigh(seconds, NANOS_PER_SECOND) + Wide.carry(low, nanos));
        } else if (row > 0 && in.hasValue(row - 1) && Views.equal(parts[2].slot(row), parts[2].slot(row - 1))) {
            Zoned.set(slot, seconds, (int) nanos, Zoned.label(slot - Layout.ZONED.width()));
        } else {
            String zone = Views.getString(parts[2].slot(row));
            try {
                Zoned.set(slot, seconds, (int) nanos, Zoned.labelOf(ZoneId.of(zone)));
            } catch (DateTimeException e) {
                throw in.bad(
                        row,
                        SqlState.DATA_EXCEPTION,
                        "has the unknown zone " + Messages.value(zone) + ". Give an IANA name or an offset.");
            }
        }
    }
}
