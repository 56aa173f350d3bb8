package io.sheafdb.engine.internal.eval;

import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;

/** A vector put together from parts, each for some of its rows. */
final class Patchwork {
    private final Layout layout;
    private final Vector out;
    private final Vector wide;
    private final Vector widened;
    private Vector current;
    private int rows;
    private long min;
    private long max;

    Patchwork(SqlType type, Workspace workspace) {
        layout = type.layout() == Layout.INT128 ? Layout.LONG : type.layout();
        out = new Vector(workspace);
        wide = new Vector(workspace);
        widened = new Vector(workspace);
        current = out;
    }

    void begin(int rows) {
        this.rows = rows;
        out.reset(layout);
        current = out;
        min = Long.MAX_VALUE;
        max = Long.MIN_VALUE;
    }

    void add(Vector part, int[] targets, int count) {
        if (part.layout() == Layout.INT128) {
            current = Vectors.conform(current, Layout.INT128, rows, wide);
        }
        Vectors.scatter(Vectors.conform(part, current.layout(), count, widened), targets, count, current);
        if (!part.isConstant() || !part.isNull(0)) {
            min = Math.min(min, part.min());
            max = Math.max(max, part.max());
        }
    }

    Vector finish() {
        if (min <= max) {
            current.bound(min, max);
        }
        return current;
    }
}
