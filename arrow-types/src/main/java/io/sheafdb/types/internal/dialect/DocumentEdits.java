package io.sheafdb.types.internal.dialect;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Changes single fields in the rows of an open table. Every document here is a tree's object, and is not NULL. */
public final class DocumentEdits {
    private DocumentEdits() {}

    /**
     * The document with a value at the path. A field keeps its place, and missing documents on the way are made.
     *
     * @param path the steps, each a name or the digits of an index
     * @param holder a document whose only field has the value, which so may be NULL
     */
    public static Expr set(Expr document, List<String> path, Expr holder) {
        return function("set_field", document, path, () -> new Edit(path)).call(document, holder);
    }

    /** The document without the field or element at the path, which need not be there. */
    public static Expr remove(Expr document, List<String> path) {
        return function("unset_field", document, path, () -> new Edit(path)).call(document);
    }

    /** The document itself, but an error if it has the field. */
    public static Expr lacking(Expr document, String field) {
        byte[] name = field.getBytes(StandardCharsets.UTF_8);
        return function("lacking", document, List.of(field), () -> {
                    Node node = new Node();
                    return (arguments, rows, out) -> {
                        for (int row = 0; row < rows; row++) {
                            if (pairOf(node.at(arguments[0].slot(row)), name) >= 0) {
                                throw SqlState.DUPLICATE_COLUMN.error("A row has a field " + Messages.name(field)
                                        + " already. Choose another name, or UNSET that field first.");
                            }
                        }
                        out.view(arguments[0], rows);
                    };
                })
                .call(document);
    }

    private static ScalarFunction function(String name, Expr document, List<String> path, Supplier<Kernel> kernels) {
        String steps = path.stream().map(step -> step.length() + ":" + step).collect(Collectors.joining());
        return new ScalarFunction(name, steps, document.type(), Set.of(), kernels);
    }

    private static int pairOf(Node object, byte[] name) {
        for (int pair = 0; pair < object.size(); pair++) {
            Node key = object.key(pair);
            boolean same = key.byteCount() == name.length;
            for (int i = 0; same && i < name.length; i++) {
                same = Memory.getByte(key.bytes() + i) == name[i];
            }
            if (same) {
                return pair;
            }
        }
        return -1;
    }

    private static final class Edit implements Kernel {
        private final List<String> path;
        private final byte[][] names;
        private final int[] indexes;
        private final TreeBuilder builder = new TreeBuilder();
        private final Node document = new Node();
        private final Node holder = new Node();

        Edit(List<String> path) {
            this.path = path;
            names = path.stream()
                    .map(step -> step.getBytes(StandardCharsets.UTF_8))
                    .toArray(byte[][]::new);
            indexes = path.stream()
                    .mapToInt(step -> step.matches("[0-9]{1,9}") ? Integer.parseInt(step) : -1)
                    .toArray();
        }

        @Override
        public void apply(Vector[] arguments, int rows, Vector out) {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                Node value = arguments.length == 1
                        ? null
                        : holder.at(arguments[1].slot(row)).value(0);
                builder.clear();
                write(document.at(arguments[0].slot(row)), 0, value);
                builder.finish(out, row);
            }
        }

        /** Writes what becomes of the node that the first {@code step} steps lead to. */
        private void write(Node node, int step, @Nullable Node value) {
            boolean array = node.tag() == Tag.ARRAY;
            if (array ? indexes[step] >= 0 && indexes[step] < node.size() : node.tag() == Tag.OBJECT) {
                writeContainer(node, step, value);
            } else if (value == null) {
                builder.add(node);
            } else if (node.tag() == Tag.NULL) {
                writeNew(step, value);
            } else {
                throw SqlState.DATA_EXCEPTION.error("Cannot set " + Messages.name(String.join(".", path)) + ": "
                        + Messages.name(String.join(".", path.subList(0, step)))
                        + (array ? " has no such element" : " is neither a document nor an array")
                        + ". Leave such rows out with WHERE, or set the whole value.");
            }
        }

        private void writeContainer(Node node, int step, @Nullable Node value) {
            boolean array = node.tag() == Tag.ARRAY;
            boolean last = step == names.length - 1;
            int target = array ? indexes[step] : pairOf(node, names[step]);
            builder.open(node.tag());
            for (int i = 0; i < node.size(); i++) {
                if (i == target && last && value == null) {
                    continue;
                }
                if (!array) {
                    builder.add(node.key(i));
                }
                Node member = array ? node.element(i) : node.value(i);
                if (i != target) {
                    builder.add(member);
                } else if (last) {
                    builder.add(requireNonNull(value));
                } else {
                    write(member, step + 1, value);
                }
            }
            if (target < 0 && value != null) {
                addKey(step);
                writeNew(step + 1, value);
            }
            builder.close();
        }

        private void writeNew(int step, Node value) {
            if (step == names.length) {
                builder.add(value);
            } else {
                builder.open(Tag.OBJECT);
                addKey(step);
                writeNew(step + 1, value);
                builder.close();
            }
        }

        private void addKey(int step) {
            builder.addBytes(Tag.TEXT, names[step], 0, names[step].length);
        }
    }
}
