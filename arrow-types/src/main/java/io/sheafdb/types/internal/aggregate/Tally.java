package io.sheafdb.types.internal.aggregate;

import io.sheafdb.types.internal.vector.Vector;

/** How often each value occurs in a window's frame. Values are the words of a {@link Sample}. */
public interface Tally {
    long count();

    long distinctCount();

    /** The value at a place, from 0, in ascending order. Not for a reader that wants frequencies. */
    long valueAt(long place);

    /** Of the most frequent values, the greatest or else the least. Only for a reader that wants frequencies. */
    long mostFrequent(boolean greatest);

    /**
     * An aggregate that can be read off the tally of its first argument, over the rows with no NULL argument. A window
     * then need not go through each frame's rows.
     */
    interface Reader {
        default boolean wantsFrequencies() {
            return false;
        }

        /** @param arguments whose row 0 is some counted row of the partition, unless the tally is empty */
        void read(Tally tally, Vector[] arguments, Vector out, int row);
    }
}
