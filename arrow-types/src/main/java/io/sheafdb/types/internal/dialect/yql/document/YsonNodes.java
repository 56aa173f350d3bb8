package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.json.JsonBuffer;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import org.jspecify.annotations.Nullable;

/**
 * How YSON lies in a tree, which extends what a parse of JSON gives. The entity is NULL; a string is a TEXT of any
 * bytes; a uint64 is an INTEGER of 16 bytes; and a node with attributes is the array of ABSENT, their map, and the node.
 * Such a tree exists only between the functions of one expression.
 */
final class YsonNodes {
    private YsonNodes() {}

    static boolean hasAttributes(Node node) {
        return node.tag() == Tag.ARRAY && node.size() == 3 && node.element(0).tag() == Tag.ABSENT;
    }

    static Node attributes(Node node) {
        return node.element(1);
    }

    /** The node without its attributes. */
    static Node bare(Node node) {
        return hasAttributes(node) ? node.element(2) : node;
    }

    static void addUnsigned(long value, JsonBuffer scratch, TreeBuilder tree) {
        scratch.clear();
        for (int i = 0; i < 2 * Long.BYTES; i++) {
            scratch.append(i < Long.BYTES ? (int) (value >>> (8 * i)) : 0);
        }
        tree.addBytes(Tag.INTEGER, scratch.bytes(), 0, scratch.length());
    }

    /** As in the names of the functions {@code Yson::IsEntity} and so on. */
    static String kind(Node bare) {
        return switch (bare.tag()) {
            case FALSE, TRUE -> "bool";
            case INTEGER -> bare.fitsLong() ? "int64" : "uint64";
            case DOUBLE -> "double";
            case TEXT -> "string";
            case ARRAY -> "list";
            case OBJECT -> "dict";
            default -> "entity";
        };
    }

    /** A map's value, or a list's element for a key that spells an index. A negative index counts from the end. */
    static @Nullable Node child(Node container, long key, int length) {
        if (container.tag() == Tag.OBJECT) {
            return container.find(key, length);
        }
        int first = length > 0 && Memory.getByte(key) == '-' ? 1 : 0;
        long index = 0;
        for (int i = first; i < length; i++) {
            int digit = Memory.getByte(key + i) - '0';
            if (digit < 0 || digit > 9 || index > container.size()) {
                return null;
            }
            index = index * 10 + digit;
        }
        index = first == 1 ? container.size() - index : index;
        return length > first && index >= 0 && index < container.size() ? container.element((int) index) : null;
    }

    static boolean isContainer(Node bare) {
        return bare.tag() == Tag.ARRAY || bare.tag() == Tag.OBJECT;
    }
}
