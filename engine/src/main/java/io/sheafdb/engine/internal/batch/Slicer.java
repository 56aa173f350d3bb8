package io.sheafdb.engine.internal.batch;

import io.sheafdb.types.internal.memory.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a batch of some rows of another without moving any value. */
public final class Slicer {
    private final Workspace workspace;
    private final Selection direct = new Selection();
    private final List<Selection> parents = new ArrayList<>();
    private final List<Selection> children = new ArrayList<>();
    private @Nullable Batch own;

    public Slicer(Workspace workspace) {
        this.workspace = workspace;
    }

    /** The listed rows, in any order and with repeats. The list must not change while the result is in use. */
    public Batch slice(Batch in, int[] rows, int count) {
        if (own == null) {
            own = new Batch(in.width(), workspace);
        }
        sliceInto(in, rows, count, own, 0);
        return own;
    }

    /** As {@link #slice} for a list in ascending order with no repeats, which may then be all the rows. */
    public Batch subset(Batch in, int[] rows, int count) {
        return count == in.rows() ? in : slice(in, rows, count);
    }

    /** As {@link #slice}, into the columns of {@code out} from {@code offset} on. */
    public void sliceInto(Batch in, int[] rows, int count, Batch out, int offset) {
        direct.set(null, rows, count);
        parents.clear();
        for (int i = 0; i < in.width(); i++) {
            Column column = in.column(i);
            ColumnSource origin = column.origin();
            Selection parent = column.selection();
            if (origin == null) {
                out.column(offset + i).defer(column, direct, count);
            } else {
                out.column(offset + i).defer(origin, parent == null ? direct : childOf(parent, rows, count), count);
            }
        }
        out.setRows(count);
    }

    /** Columns that came through the same operators share one selection, which is then composed once. */
    private Selection childOf(Selection parent, int[] rows, int count) {
        int index = parents.indexOf(parent);
        if (index < 0) {
            index = parents.size();
            parents.add(parent);
            if (children.size() == index) {
                children.add(new Selection());
            }
            children.get(index).set(parent, rows, count);
        }
        return children.get(index);
    }
}
