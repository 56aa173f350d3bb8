package io.sheafdb.engine.internal.storage;

import static java.util.Objects.requireNonNull;

import io.sheafdb.engine.internal.batch.ColumnSource;
import io.sheafdb.engine.internal.batch.Dictionary;
import io.sheafdb.types.internal.arrow.ArrowColumn;
import io.sheafdb.types.internal.memory.Bits;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One column of a segment.
 *
 * @param values the values, or with a dictionary the codes
 * @param summary null for a caller's data, which is not looked through
 */
record SegmentColumn(
        ArrowColumn values,
        @Nullable Dictionary dictionary,
        @Nullable Summary summary) {
    /** @param firstNull the first row that is NULL, if any is */
    record Summary(int nulls, int firstNull, DistinctSketch distinct) {}

    /** A dictionary whose values lie ready as views. */
    static final class ViewDictionary implements Dictionary {
        private final ArrowColumn text;
        private final long views;
        private final int size;

        ViewDictionary(ArrowColumn text, long views, int size) {
            this.text = text;
            this.views = views;
            this.size = size;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public void read(int first, int count, Vector out) {
            text.read(first, null, count, out);
        }

        /** Refills {@code out} with the values of the codes. */
        void decode(Vector codes, int count, Vector out) {
            out.reset(Layout.BYTES);
            long from = codes.address();
            long to = out.address();
            for (int i = 0; i < count; i++) {
                Vectors.copySlot(views + (Memory.getLong(from + ((long) i << 3)) << 4), to + ((long) i << 4));
            }
            for (int i = 0; text.validity() != 0 && i < count; i++) {
                if (!Bits.get(text.validity(), codes.getLong(i))) {
                    out.setNull(i);
                }
            }
        }
    }

    /** Reads the column from some row on. One worker moves it from batch to batch. */
    static final class Window implements ColumnSource {
        private final Vector codes;
        private @Nullable SegmentColumn column;
        private int first;
        private long rowsBefore;

        Window(Workspace workspace) {
            codes = new Vector(workspace);
        }

        @Override
        public long sourceRow(int row) {
            return rowsBefore + first + row;
        }

        /** @param rowsBefore in the table's earlier segments */
        Window at(SegmentColumn column, int first, long rowsBefore) {
            this.rowsBefore = rowsBefore;
            this.column = column;
            this.first = first;
            return this;
        }

        @Override
        public void read(int @Nullable [] rows, int count, Vector out) {
            if (dictionary() instanceof ViewDictionary dictionary) {
                readCodes(rows, count, codes);
                dictionary.decode(codes, count, out);
            } else {
                requireNonNull(column).values.read(first, rows, count, out);
            }
        }

        @Override
        public @Nullable Dictionary dictionary() {
            return requireNonNull(column).dictionary;
        }

        @Override
        public void readCodes(int @Nullable [] rows, int count, Vector out) {
            requireNonNull(column).values.read(first, rows, count, out);
        }

        @Override
        public @Nullable Packed packed() {
            ArrowColumn values = requireNonNull(column).values;
            int width = values.encoding().width();
            return values.encoding().isSignedInteger() && values.validity() == 0
                    ? new Packed(values.values() + (long) first * width, width)
                    : null;
        }
    }
}
