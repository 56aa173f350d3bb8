package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.json.JsonBuffer;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The kernels of Yson. Those that take nodes take the trees of {@link YsonNodes}. */
final class YsonKernels {
    /** For reading a text where bad text is an error. */
    static final CastPolicy STRICT = new CastPolicy(
            Rounding.TOWARD_ZERO,
            Overflow.REJECT,
            BadValue.FAIL,
            TextFormat.SQL,
            "Correct the text, or use CAST to get NULL.");

    private YsonKernels() {}

    /** String to Yson, kept as written. */
    static Conversion validate(Cast cast) {
        return new Conversion("validate yson", true, false, () -> new Parse(cast, false));
    }

    /** Bytes to nodes. */
    static Conversion parse(Cast cast) {
        return new Conversion("parse yson", true, false, () -> new Parse(cast, true));
    }

    /** Yson to Bool, a number or String. */
    static Conversion toScalar(Cast cast) {
        return new Conversion("read yson", true, false, () -> new Kernel() {
            private final Kernel parse = new Parse(cast, true);
            private final Kernel convert = convert(cast.target(), "", new YsonOptions(false, false));
            private final Vector[] nodes = new Vector[1];

            @Override
            public void apply(Vector[] arguments, int rows, Vector out) {
                if (nodes[0] == null) {
                    nodes[0] = new Vector(out.workspace());
                }
                parse.apply(arguments, rows, nodes[0]);
                convert.apply(nodes, rows, out);
            }
        });
    }

    static Kernel convert(SqlType type, String typeName, YsonOptions options) {
        YsonScalar scalar = new YsonScalar(type, options.autoConvert());
        Node node = new Node();
        return (arguments, rows, out) -> {
            out.reset(type.layout());
            for (int row = 0; row < rows; row++) {
                if (arguments[0].isNull(row)) {
                    out.setNull(row);
                } else if (!scalar.store(node.at(arguments[0].slot(row)), out, row)) {
                    refuse(options, node, "does not convert to ", typeName, out, row);
                }
            }
        };
    }

    /** The node under a key or index; or, for {@code contains}, whether there is one. */
    static Kernel lookup(boolean contains, YsonOptions options) {
        Node node = new Node();
        return (arguments, rows, out) -> {
            out.reset(contains ? Layout.LONG : Layout.TREE);
            for (int row = 0; row < rows; row++) {
                Node container = YsonNodes.bare(node.at(arguments[0].slot(row)));
                if (!YsonNodes.isContainer(container)) {
                    refuse(options, node, "has no members, as it is not ", "a map or list", out, row);
                    continue;
                }
                long key = arguments[1].slot(row);
                Node child = YsonNodes.child(container, Views.address(key), Views.length(key));
                if (contains) {
                    out.setLong(row, child == null ? 0 : 1);
                } else {
                    store(child, out, row);
                }
            }
        };
    }

    /** The node at a path such as {@code /a/0/@b}, in which {@code @} goes into the attributes. */
    static Kernel path() {
        Node node = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                store(follow(node.at(arguments[0].slot(row)), arguments[1].slot(row), out.arena()), out, row);
            }
        };
    }

    private static @Nullable Node follow(Node root, long path, Arena scratch) {
        long at = Views.address(path);
        long end = at + Views.length(path);
        if (at < end && Memory.getByte(at) != '/') {
            throw SqlState.INVALID_PARAMETER_VALUE.error("The YPath " + Messages.value(Views.getString(path))
                    + " does not start with a slash. Write it as in /a/0/@b.");
        }
        Node node = root;
        long key = scratch.peek(Views.length(path));
        while (at < end && node != null) {
            boolean attribute = ++at < end && Memory.getByte(at) == '@';
            int length = 0;
            for (at += attribute ? 1 : 0; at < end && Memory.getByte(at) != '/'; at++) {
                at += Memory.getByte(at) == '\\' && at + 1 < end ? 1 : 0;
                Memory.putByte(key + length++, Memory.getByte(at));
            }
            if (attribute && !YsonNodes.hasAttributes(node)) {
                return null;
            }
            node = attribute ? YsonNodes.attributes(node) : YsonNodes.bare(node);
            if (!attribute || length > 0) {
                node = YsonNodes.isContainer(node) ? YsonNodes.child(node, key, length) : null;
            }
        }
        return node;
    }

    static Kernel length(YsonOptions options) {
        Node node = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                Node container = YsonNodes.bare(node.at(arguments[0].slot(row)));
                if (YsonNodes.isContainer(container)) {
                    out.setLong(row, container.size());
                } else {
                    refuse(options, node, "has no length, as it is not ", "a map or list", out, row);
                }
            }
        };
    }

    static Kernel isKind(String kind) {
        Node node = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                out.setLong(
                        row,
                        YsonNodes.kind(YsonNodes.bare(node.at(arguments[0].slot(row))))
                                        .equals(kind)
                                ? 1
                                : 0);
            }
        };
    }

    static Kernel write(YsonWriter.Form form) {
        YsonWriter writer = new YsonWriter(form);
        Node node = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                writer.write(node.at(arguments[0].slot(row))).finish(out, row);
            }
        };
    }

    /** Scalars to nodes. It sees NULLs, which become the entity. */
    static Kernel from(SqlType type) {
        TreeBuilder tree = new TreeBuilder();
        JsonBuffer scratch = new JsonBuffer();
        return (arguments, rows, out) -> {
            Vector in = arguments[0];
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                long slot = in.slot(row);
                if (in.isNull(row)) {
                    tree.add(Tag.NULL);
                } else if (type.isUnsigned()) {
                    YsonNodes.addUnsigned(in.layout() == Layout.LONG ? in.getLong(row) : Wide.low(slot), scratch, tree);
                } else {
                    tree.addMember(in, row, type.kind() == Kind.BINARY ? Types.VARCHAR : type);
                }
                tree.finish(out, row);
            }
        };
    }

    private static void store(@Nullable Node node, Vector out, int row) {
        if (node == null) {
            out.setNull(row);
        } else {
            node.copyTo(out, row);
        }
    }

    private static void refuse(YsonOptions options, Node node, String problem, String wanted, Vector out, int row) {
        if (options.strict()) {
            throw SqlState.DATA_EXCEPTION.error("The " + YsonNodes.kind(YsonNodes.bare(node)) + " node "
                    + Messages.value(YsonWriter.describe(node)) + " " + problem + wanted + ". " + YsonOptions.ADVICE);
        }
        out.setNull(row);
    }

    private static final class Parse extends CastKernel {
        private final YsonParser parser = new YsonParser();
        private final boolean toNodes;
        private final Supplier<SheafException> error;

        Parse(Cast cast, boolean toNodes) {
            super(cast);
            this.toNodes = toNodes;
            error = () -> parser.error(cast.policy().advice());
        }

        @Override
        protected void convert(Vector in, int rows, Vector out) {
            out.reset(toNodes ? Layout.TREE : Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                if (!parser.parse(in.slot(row))) {
                    reject(row, out, error);
                } else if (toNodes) {
                    parser.tree().finish(out, row);
                } else {
                    Vectors.copySlot(in.slot(row), out.slot(row));
                }
            }
        }
    }
}
