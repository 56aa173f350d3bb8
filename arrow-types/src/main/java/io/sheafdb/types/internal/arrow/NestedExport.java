package io.sheafdb.types.internal.arrow;

import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import io.sheafdb.types.internal.vector.Zoned;
import java.util.List;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.StructVector;

/** Spreads trees and long moments over the children of Arrow's lists, structs and maps. */
final class NestedExport {
    private NestedExport() {}

    /** Fills all but the validity bitmap, for which it makes room. */
    static void write(Vector in, int rows, SqlType type, FieldVector out) {
        List<Attribute> parts = ArrowTypes.parts(type);
        out.setInitialCapacity(rows);
        out.allocateNew();
        int size = out instanceof ListVector list ? writeOffsets(in, rows, parts.size(), list) : rows;
        FieldVector parent = out;
        if (type.kind() == Kind.MAP) {
            parent = out.getChildrenFromFields().get(0);
            for (int i = 0; i < size; i++) {
                ((StructVector) parent).setIndexDefined(i);
            }
        }
        try (Workspace scratch = new Workspace(out.getAllocator(), Math.max(1, size))) {
            Vector child = new Vector(scratch);
            for (int part = 0; part < parts.size(); part++) {
                child.reset(parts.get(part).type().layout());
                if (in.layout() == Layout.TREE) {
                    readMembers(in, rows, type, part, child);
                } else {
                    readMoments(in, rows, part, child);
                }
                ArrowExport.write(
                        child,
                        size,
                        parts.get(part).type(),
                        parent.getChildrenFromFields().get(part));
            }
        }
    }

    private static int writeOffsets(Vector in, int rows, int parts, ListVector out) {
        Node node = new Node();
        int end = 0;
        for (int row = 0; row < rows; row++) {
            int size = in.isNull(row) ? 0 : node.at(in.slot(row)).size() / parts;
            out.startNewValue(row);
            out.endValue(row, size);
            end = Math.addExact(end, size);
        }
        return end;
    }

    private static void readMembers(Vector in, int rows, SqlType type, int part, Vector out) {
        Node node = new Node();
        int next = 0;
        for (int row = 0; row < rows; row++) {
            if (!in.isNull(row)) {
                for (int i = part, size = node.at(in.slot(row)).size();
                        i < size;
                        i += type.members().size()) {
                    node.element(i).copyTo(out, next++);
                }
            } else if (type.kind() == Kind.STRUCT) {
                out.setNull(next++);
            }
        }
    }

    /** Part 0 is the seconds, 1 the nanoseconds and 2 the zone. */
    private static void readMoments(Vector in, int rows, int part, Vector out) {
        for (int row = 0; row < rows; row++) {
            long slot = in.slot(row);
            if (in.isNull(row)) {
                out.setNull(row);
            } else if (part == 2) {
                Views.setString(out, row, Zoned.zoneOf(Zoned.label(slot)).getId());
            } else if (in.layout() == Layout.ZONED) {
                out.setLong(row, part == 0 ? Zoned.seconds(slot) : Zoned.nanos(slot));
            } else {
                long low = in.layout() == Layout.LONG ? in.getLong(row) : Wide.low(slot);
                long high = in.layout() == Layout.LONG ? low >> 63 : Wide.high(slot);
                // A billion is 2^9 times 1,953,125, and the years 1 to 9999 fit 64 bits after the shift.
                long seconds = Math.floorDiv(high << 55 | low >>> 9, 1_953_125L);
                out.setLong(row, part == 0 ? seconds : low - seconds * 1_000_000_000);
            }
        }
    }
}
