package io.sheafdb.types.internal.nested;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The loops behind {@link Nested}. */
final class NestedKernels {
    private NestedKernels() {}

    static Kernel construct(SqlType type) {
        TreeBuilder tree = new TreeBuilder();
        MapKeys keys = new MapKeys();
        return (arguments, rows, out) -> {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                tree.clear().open(Tag.ARRAY);
                for (int i = 0; i < arguments.length; i++) {
                    tree.addMember(arguments[i], row, type.member(Nested.memberAt(type, i)));
                }
                tree.close().finish(out, row);
                if (type.kind() == Kind.MAP) {
                    keys.check(type, out.slot(row));
                }
            }
        };
    }

    static Kernel zip(SqlType type) {
        TreeBuilder tree = new TreeBuilder();
        MapKeys distinct = new MapKeys();
        Node keys = new Node();
        Node values = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                int size = keys.at(arguments[0].slot(row)).size();
                if (size != values.at(arguments[1].slot(row)).size()) {
                    throw SqlState.INVALID_PARAMETER_VALUE.error(
                            "The lists of a map's keys and values have the lengths " + size + " and " + values.size()
                                    + ". Give one value for each key.");
                }
                tree.clear().open(Tag.ARRAY);
                for (int i = 0; i < size; i++) {
                    tree.add(keys.element(i)).add(values.element(i));
                }
                tree.close().finish(out, row);
                distinct.check(type, out.slot(row));
            }
        };
    }

    static Kernel element(SqlType type) {
        Node array = new Node();
        return (arguments, rows, out) -> {
            out.reset(type.layout());
            for (int row = 0; row < rows; row++) {
                long position = arguments[1].getLong(row);
                if (position < 1 || position > array.at(arguments[0].slot(row)).size()) {
                    out.setNull(row);
                } else {
                    array.element((int) position - 1).copyTo(out, row);
                }
            }
        };
    }

    static Kernel field(SqlType type, int index) {
        Node struct = new Node();
        return (arguments, rows, out) -> {
            out.reset(type.layout());
            for (int row = 0; row < rows; row++) {
                struct.at(arguments[0].slot(row)).element(index).copyTo(out, row);
            }
        };
    }

    static Kernel lookup(SqlType keyType, SqlType type) {
        Search search = new Search(keyType, 2);
        Node map = new Node();
        return (arguments, rows, out) -> {
            out.reset(type.layout());
            search.start(arguments[1], rows);
            for (int row = 0; row < rows; row++) {
                int found = search.find(map.at(arguments[0].slot(row)), row);
                if (found < 0) {
                    out.setNull(row);
                } else {
                    map.element(found + 1).copyTo(out, row);
                }
            }
        };
    }

    static Kernel contains(SqlType type, int step) {
        Search search = new Search(type, step);
        Node container = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            search.start(arguments[1], rows);
            for (int row = 0; row < rows; row++) {
                out.setLong(row, search.find(container.at(arguments[0].slot(row)), row) < 0 ? 0 : 1);
            }
        };
    }

    static Kernel holdsNull() {
        Node array = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                boolean found = false;
                for (int i = array.at(arguments[0].slot(row)).size() - 1; i >= 0 && !found; i--) {
                    found = array.element(i).tag() == Tag.ABSENT;
                }
                out.setLong(row, found ? 1 : 0);
            }
        };
    }

    static Kernel length(int step) {
        Node container = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                out.setLong(row, container.at(arguments[0].slot(row)).size() / step);
            }
        };
    }

    static Kernel slice() {
        TreeBuilder tree = new TreeBuilder();
        Node array = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                int size = array.at(arguments[0].slot(row)).size();
                long from = Math.max(1, fromStart(arguments[1].getLong(row), size));
                long to = Math.min(size, fromStart(arguments[2].getLong(row), size));
                tree.clear().open(Tag.ARRAY);
                for (long position = from; position <= to; position++) {
                    tree.add(array.element((int) position - 1));
                }
                tree.close().finish(out, row);
            }
        };
    }

    private static long fromStart(long position, int size) {
        return position < 0 ? size + position + 1 : position;
    }

    static Kernel everyOther(int first) {
        TreeBuilder tree = new TreeBuilder();
        Node map = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                tree.clear().open(Tag.ARRAY);
                for (int i = first, size = map.at(arguments[0].slot(row)).size(); i < size; i += 2) {
                    tree.add(map.element(i));
                }
                tree.close().finish(out, row);
            }
        };
    }

    static Kernel concat() {
        TreeBuilder tree = new TreeBuilder();
        Node array = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                tree.clear().open(Tag.ARRAY);
                for (Vector part : arguments) {
                    for (int i = 0, size = array.at(part.slot(row)).size(); i < size; i++) {
                        tree.add(array.element(i));
                    }
                }
                tree.close().finish(out, row);
            }
        };
    }

    /** Looks for a column's values among elements, having put them in the form of members. */
    private static final class Search {
        private final SqlType type;
        private final int step;
        private final TreeBuilder tree = new TreeBuilder();
        private final Node wanted = new Node();
        private @Nullable Vector encoded;
        private long slots;
        private long stride;

        Search(SqlType type, int step) {
            this.type = type;
            this.step = step;
        }

        void start(Vector values, int rows) {
            if (encoded == null) {
                encoded = new Vector(values.workspace());
            }
            encoded.reset(Layout.TREE);
            for (int row = 0; row < (values.isConstant() ? 1 : rows); row++) {
                tree.addMember(values, row, type).finish(encoded, row);
            }
            slots = encoded.address();
            stride = values.isConstant() ? 0 : Layout.TREE.width();
        }

        int find(Node container, int row) {
            wanted.at(slots + stride * row);
            for (int i = 0, size = container.size(); i < size; i += step) {
                if (Trees.compare(container.element(i), wanted) == 0) {
                    return i;
                }
            }
            return -1;
        }
    }
}
