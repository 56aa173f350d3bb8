package io.sheafdb.types.internal.nested;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Views;
import java.util.Arrays;

/** Finds the keys that a map must not have. An instance serves one thread. */
public final class MapKeys {
    private final Node map = new Node();
    private final Node earlier = new Node();
    /** Open addressing: an element's index plus one, or 0. */
    private int[] table = new int[16];

    /** The index among the tree's elements of the first key that is NULL or repeated; or -1. */
    public int firstBad(long slot) {
        int size = map.at(slot).size();
        int capacity = Integer.highestOneBit(size + 1) * 2;
        if (table.length < capacity) {
            table = new int[capacity];
        }
        Arrays.fill(table, 0, capacity, 0);
        earlier.at(slot);
        for (int i = 0; i < size; i += 2) {
            Node key = map.element(i);
            if (key.tag() == Tag.ABSENT) {
                return i;
            }
            int place = (int) Trees.hash(key) & (capacity - 1);
            for (; table[place] != 0; place = (place + 1) & (capacity - 1)) {
                if (Trees.compare(earlier.element(table[place] - 1), key) == 0) {
                    return i;
                }
            }
            table[place] = i + 1;
        }
        return -1;
    }

    /** Raises an error if a key is NULL or repeated. */
    public void check(SqlType type, long slot) {
        int bad = firstBad(slot);
        if (bad < 0) {
            return;
        }
        Object key = NestedValues.members(type, Bytes.at(Views.address(slot), Views.length(slot)))
                .get(bad);
        if (key == null) {
            throw SqlState.NULL_NOT_ALLOWED.error(
                    "Key " + (bad / 2 + 1) + " of a map is NULL. Give it a value, as with COALESCE.");
        }
        String shown = key instanceof Bytes ? "at position " + (bad / 2 + 1) : Messages.value(key.toString());
        throw SqlState.INVALID_PARAMETER_VALUE.error("The key " + shown + " is repeated in a map. Give each key once.");
    }
}
