package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.json.JsonKey;
import io.sheafdb.types.internal.json.JsonParser;
import io.sheafdb.types.internal.json.JsonSyntax;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.Arrays;

/**
 * The stack of sequences that a path works on. An item is a node of a tree, or a place in JSON text, which is parsed
 * only when its value is needed. What a path computes becomes a tree that lasts until {@link #clear}.
 */
final class PathItems {
    private static final int MOST_ITEMS = 1 << 24;

    private final Vector scratch;
    private final Node cursor = new Node();
    private final TreeBuilder tree = new TreeBuilder();
    private final JsonParser parser = new JsonParser(JsonParser.Numbers.INTEGER_OR_DOUBLE);
    private long[] starts = new long[16];
    /** A node's length; or, negated, how far the text goes on. */
    private int[] lengths = new int[16];

    private int size;
    private boolean usesScratch;

    PathItems(Workspace workspace) {
        scratch = new Vector(workspace);
    }

    void clear() {
        size = 0;
        usesScratch = false;
    }

    /** Whether an item may lie in memory that the next row reuses. */
    boolean usesScratch() {
        return usesScratch;
    }

    int size() {
        return size;
    }

    void truncate(int count) {
        size = count;
    }

    /** Takes out a run of items, and moves down those above it. */
    void remove(int from, int to) {
        int kept = from;
        for (int i = to; i < size; i++, kept++) {
            starts[kept] = starts[i];
            lengths[kept] = lengths[i];
        }
        size = kept;
    }

    void push(long start, int length) {
        if (size == starts.length) {
            grow();
        }
        starts[size] = start;
        lengths[size++] = length;
    }

    private void grow() {
        if (size == MOST_ITEMS) {
            throw SqlState.LIMIT_EXCEEDED.error(
                    "The JSON path matches over " + MOST_ITEMS + " values in one document. Narrow it.");
        }
        starts = Arrays.copyOf(starts, 2 * size);
        lengths = Arrays.copyOf(lengths, 2 * size);
    }

    void push(Node node) {
        push(node.start(), node.length());
    }

    void pushCopy(int item) {
        push(starts[item], lengths[item]);
    }

    /** Pushes a Json or a JsonDocument. */
    void pushDocument(Vector documents, int row) {
        long address = Views.address(documents.slot(row));
        int length = Views.length(documents.slot(row));
        if (documents.layout() == Layout.TREE) {
            push(address, length);
        } else {
            pushText(JsonSyntax.skipBlanks(address, address + length), address + length);
        }
    }

    private void pushText(long value, long limit) {
        push(value, (int) (value - limit));
    }

    /** Where to write a value for {@link #pushBuilt}. */
    TreeBuilder builder() {
        return tree.clear();
    }

    void pushBuilt(TreeBuilder built) {
        if (!usesScratch) {
            scratch.reset(Layout.TREE);
            usesScratch = true;
        }
        built.finish(scratch, 0);
        long address = Views.address(scratch.slot(0));
        int length = Views.length(scratch.slot(0));
        if (length <= Views.INLINE) {
            long copy = scratch.arena().allocate(length);
            Memory.copy(address, copy, length);
            address = copy;
        }
        push(address, length);
    }

    /** As in a tree, but DOUBLE for every number. */
    Tag tag(int item) {
        if (lengths[item] < 0) {
            return JsonSyntax.tag(starts[item]);
        }
        Tag tag = cursor.at(starts[item], lengths[item]).tag();
        return tag == Tag.INTEGER ? Tag.DOUBLE : tag;
    }

    /** Makes the item a tree. False if it holds a number that no double does. */
    boolean parse(int item) {
        if (lengths[item] > 0) {
            return true;
        }
        if (!parser.parseValid(starts[item], -lengths[item], builder())) {
            return false;
        }
        pushBuilt(tree);
        size--;
        starts[item] = starts[size];
        lengths[item] = lengths[size];
        return true;
    }

    /** Moves a cursor to an item that is a tree. */
    Node node(int item, Node node) {
        return node.at(starts[item], lengths[item]);
    }

    /** Pushes an object's value for a key, if it has one. */
    boolean pushMember(int object, JsonKey key) {
        if (lengths[object] < 0) {
            long value = key.find(starts[object], limit(object));
            if (value != 0) {
                pushText(value, limit(object));
            }
            return value != 0;
        }
        Node value = key.find(node(object, cursor));
        if (value != null) {
            push(value);
        }
        return value != null;
    }

    int arraySize(int array) {
        return lengths[array] < 0
                ? JsonSyntax.size(starts[array], limit(array))
                : node(array, cursor).size();
    }

    /** Pushes those elements of an array, between two indexes, that it has. */
    void pushElements(int array, int first, int last) {
        if (lengths[array] > 0) {
            for (int i = first, end = Math.min(last, node(array, cursor).size() - 1); i <= end; i++) {
                push(cursor.element(i));
            }
            return;
        }
        long limit = limit(array);
        long at = JsonSyntax.element(starts[array], limit, first);
        for (int i = first; i <= last && at != 0; i++) {
            pushText(at, limit);
            at = i == last ? 0 : JsonSyntax.next(JsonSyntax.end(at, limit), limit);
        }
    }

    /** Replaces each array, from an item on, by its elements. */
    void unpack(int from) {
        int first = from;
        while (first < size && tag(first) != Tag.ARRAY) {
            first++;
        }
        int end = size;
        for (int item = first; item < end; item++) {
            if (tag(item) == Tag.ARRAY) {
                pushElements(item, 0, Integer.MAX_VALUE);
            } else {
                pushCopy(item);
            }
        }
        remove(first, end);
    }

    private long limit(int item) {
        return starts[item] - lengths[item];
    }
}
