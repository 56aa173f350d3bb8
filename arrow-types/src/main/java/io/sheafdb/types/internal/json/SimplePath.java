package io.sheafdb.types.internal.json;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keys and indexes that lead to at most one value: {@code $.a.b[0]}, {@code a[0].b}, {@code a:b}, {@code $."a b"} or
 * {@code ['a b']}. Indexes count from 0. A step that meets the wrong kind of value is a miss.
 */
public final class SimplePath {
    private static final long KEY = Long.MIN_VALUE;

    private final List<JsonKey> keys = new ArrayList<>();
    private long[] indexes = new long[4];
    private int steps;

    public void setKey(long address, int length) {
        steps = 0;
        add(KEY).set(address, length);
    }

    public void setIndex(long index) {
        steps = 0;
        add(Math.max(-1, index));
    }

    /** Reads a path, and raises an error if it is malformed. */
    public void parse(long address, int length) {
        steps = 0;
        long end = address + length;
        boolean rooted = length > 0 && Memory.getByte(address) == '$' && (length == 1 || isSeparator(address + 1));
        long at = rooted ? address + 1 : address;
        while (at < end) {
            long next;
            if (Memory.getByte(at) == '[') {
                next = at + 1 == end ? 0 : isQuote(at + 1) ? quoted(at + 1, end) : index(at + 1, end);
                next = next != 0 && next < end && Memory.getByte(next) == ']' ? next + 1 : 0;
            } else if (isSeparator(at)) {
                next = name(at + 1, end);
            } else {
                next = at == address ? name(at, end) : 0;
            }
            if (next == 0) {
                throw SqlState.INVALID_PARAMETER_VALUE.error("Cannot read the path "
                        + Messages.value(
                                new JsonBuffer().append(address, length).toString()) + " at offset "
                        + (at - address) + ". Write keys and indexes, as in $.a.b[0].");
            }
            at = next;
        }
    }

    /** Where the value starts in valid JSON text; or 0. {@link JsonSyntax#end} tells where it ends. */
    public long find(long address, int length) {
        long limit = address + length;
        long at = JsonSyntax.skipBlanks(address, limit);
        for (int i = 0; i < steps && at != 0; i++) {
            if (indexes[i] == KEY) {
                at = Memory.getByte(at) == '{' ? keys.get(i).find(at, limit) : 0;
            } else {
                at = Memory.getByte(at) == '[' ? JsonSyntax.element(at, limit, indexes[i]) : 0;
            }
        }
        return at;
    }

    public @Nullable Node find(Node root) {
        Node node = root;
        for (int i = 0; i < steps && node != null; i++) {
            long index = indexes[i];
            if (index == KEY) {
                node = node.tag() == Tag.OBJECT ? keys.get(i).find(node) : null;
            } else {
                node = node.tag() == Tag.ARRAY && index >= 0 && index < node.size() ? node.element((int) index) : null;
            }
        }
        return node;
    }

    private JsonKey add(long index) {
        if (steps == indexes.length) {
            indexes = Arrays.copyOf(indexes, 2 * steps);
        }
        if (steps == keys.size()) {
            keys.add(new JsonKey());
        }
        indexes[steps] = index;
        return keys.get(steps++);
    }

    private static boolean isSeparator(long at) {
        return ".:[".indexOf(Memory.getByte(at)) >= 0;
    }

    private static boolean isQuote(long at) {
        return Memory.getByte(at) == '"' || Memory.getByte(at) == '\'';
    }

    private long name(long from, long end) {
        if (from < end && isQuote(from)) {
            return quoted(from, end);
        }
        long at = from;
        while (at < end && !isSeparator(at) && Memory.getByte(at) != ']' && Memory.getByte(at) != '*') {
            at++;
        }
        add(KEY).set(from, (int) (at - from));
        return at == from ? 0 : at;
    }

    private long quoted(long from, long end) {
        JsonBuffer key = add(KEY).buffer().clear();
        long at = from + 1;
        while (at < end && Memory.getByte(at) != Memory.getByte(from)) {
            if (Memory.getByte(at) == '\\' && at + 1 < end) {
                at++;
            }
            key.append(Memory.getByte(at++));
        }
        return at < end ? at + 1 : 0;
    }

    private long index(long from, long end) {
        long index = 0;
        long at = from;
        for (; at < end && Memory.getByte(at) >= '0' && Memory.getByte(at) <= '9'; at++) {
            index = Math.min(Integer.MAX_VALUE, index * 10 + (Memory.getByte(at) - '0'));
        }
        add(index);
        return at == from ? 0 : at;
    }
}
