package io.sheafdb.engine.internal.file.output;

import io.sheafdb.types.internal.memory.Workspace;

/** Encodes one file. It owns no resource: its memory comes from the workspaces that it is given. */
public interface TableWriter {
    /** Checks the options and the columns' types, before any file is made. */
    @FunctionalInterface
    interface Factory {
        TableWriter create(OutputRequest request);
    }

    /** An encoded group. An {@link OutputBuffer} is one, and is what a text format returns. */
    @FunctionalInterface
    interface Piece {
        /** Pieces are written one at a time, in row order, so this is the place to note offsets for a footer. */
        void writeTo(Output out);
    }

    /** The rows of each group. The last has fewer, and so has one whose rows are very large. */
    default int groupRows() {
        return 1 << 14;
    }

    /** Comes first, even if there are no rows. */
    default void begin(Output out, Workspace workspace) {}

    /**
     * Several threads call this at once, for different groups.
     *
     * @param workspace is this group's own, and is closed once the piece is written
     */
    Piece encode(RowGroup group, Workspace workspace);

    /** Comes last, unless the statement fails. */
    default void finish(Output out, Workspace workspace) {}
}
