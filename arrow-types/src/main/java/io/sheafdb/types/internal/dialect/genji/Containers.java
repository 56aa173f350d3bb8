package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Views;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds arrays and documents, and follows paths into them. */
final class Containers {
    private Containers() {}

    static Expr array(List<Expr> elements) {
        return build("[]", GenjiTypes.ARRAY, elements);
    }

    /** @param operands key, value, key, value and so on */
    static Expr document(List<Expr> operands) {
        for (int i = 0; i < operands.size(); i += 2) {
            checkKey(operands.get(i) instanceof Literal literal ? literal.value() : null);
        }
        return build("{}", GenjiTypes.DOCUMENT, operands);
    }

    static String checkKey(@Nullable Object key) {
        if (key instanceof String name && !name.isEmpty()) {
            return name;
        }
        throw SqlState.TYPE_MISMATCH.error(
                "A document's key must be a name or a string that is not empty. Write it as in {size: 1}.");
    }

    private static Expr build(String name, SqlType type, List<Expr> members) {
        Kind[] kinds = members.stream().map(member -> member.type().kind()).toArray(Kind[]::new);
        Tag tag = GenjiTypes.tag(type);
        Supplier<Kernel> kernels = () -> {
            Value member = new Value();
            TreeBuilder tree = new TreeBuilder();
            return (arguments, rows, out) -> {
                out.reset(Layout.TREE);
                for (int row = 0; row < rows; row++) {
                    tree.clear().open(tag);
                    for (int i = 0; i < kinds.length; i++) {
                        member.load(arguments[i], row, kinds[i]).addTo(tree);
                        if (member.isContainer()) {
                            checkDepth(member.node(), 2);
                        }
                    }
                    tree.close().finish(out, row);
                }
            };
        };
        Expr call = new Call(ScalarFunction.of(name, type, kernels, ScalarFunction.Trait.SEES_NULLS), members);
        return members.stream().allMatch(member -> member instanceof Literal) ? Formula.constant(call) : call;
    }

    static void checkDepth(int depth) {
        if (depth > Trees.MOST_DEPTH) {
            throw SqlState.TOO_COMPLEX.error(
                    "Arrays and documents nest at most " + Trees.MOST_DEPTH + " deep. Flatten the value.");
        }
    }

    private static void checkDepth(Node container, int depth) {
        checkDepth(depth);
        // Each level takes at least three bytes, so a short value cannot be too deep.
        if (depth + container.length() / 3 <= Trees.MOST_DEPTH) {
            return;
        }
        for (int i = 0, count = container.size() * (container.tag() == Tag.OBJECT ? 2 : 1); i < count; i++) {
            Node member = container.element(i);
            if (member.tag() == Tag.ARRAY || member.tag() == Tag.OBJECT) {
                checkDepth(member, depth + 1);
            }
        }
    }

    /** One step of a path, by a name or an index. Whatever is missing is NULL. */
    static Expr member(Expr container, Expr step) {
        if (container.type().kind() != Kind.VARIANT) {
            return new Literal(GenjiTypes.ANY, null);
        }
        String name = String.valueOf(((Literal) step).value());
        int index = index(name);
        Supplier<Kernel> kernels = () -> {
            Node node = new Node();
            return (arguments, rows, out) -> {
                out.reset(Layout.TREE);
                for (int row = 0; row < rows; row++) {
                    Node found = find(node.at(arguments[0].slot(row)), arguments[1].slot(row), index);
                    if (found == null || found.tag() == Tag.NULL) {
                        out.setNull(row);
                    } else {
                        found.copyTo(out, row);
                    }
                }
            };
        };
        return ScalarFunction.of(
                        ".",
                        GenjiTypes.ANY,
                        kernels,
                        ScalarFunction.Trait.NEVER_FAILS,
                        ScalarFunction.Trait.MAKES_NULLS)
                .call(container, new Literal(Types.VARCHAR, name));
    }

    /** The index that a step's digits spell, or -1. */
    static int index(String step) {
        return step.matches("[0-9]{1,9}") ? Integer.parseInt(step) : -1;
    }

    private static @Nullable Node find(Node container, long key, int index) {
        if (container.tag() == Tag.OBJECT) {
            return container.find(Views.address(key), Views.length(key));
        }
        return container.tag() == Tag.ARRAY && index >= 0 && index < container.size() ? container.element(index) : null;
    }
}
