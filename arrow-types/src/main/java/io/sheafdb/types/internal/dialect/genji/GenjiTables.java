package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.OpenTables;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.TreeBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Takes the rows of a table without a schema apart, into its typed fields and the rest. */
final class GenjiTables implements OpenTables {
    @Override
    public SqlType documentType() {
        return GenjiTypes.DOCUMENT;
    }

    @Override
    public SqlType untyped() {
        return GenjiTypes.ANY;
    }

    @Override
    public List<Expr> split(Expr document, List<Constraint> constraints) {
        if (!GenjiCasts.MATRIX.allows(document.type(), GenjiTypes.DOCUMENT, Coercion.ASSIGNMENT)) {
            throw SqlState.TYPE_MISMATCH.error("A row must be a document, not " + GenjiTypes.name(document.type())
                    + ". Write it as in VALUES {size: 1}, or list the fields after the table's name.");
        }
        Expr row = GenjiCasts.convert(document, GenjiTypes.DOCUMENT);
        List<Expr> parts = new ArrayList<>();
        List<Constraint> others = new ArrayList<>(constraints);
        List<String> columns = new ArrayList<>();
        for (Constraint constraint : constraints) {
            if (constraint.path().size() == 1 && constraint.type() != null) {
                String name = constraint.path().get(0);
                List<Constraint> own = constraints.stream()
                        .filter(other -> other.path().get(0).equals(name))
                        .toList();
                Expr checked = check(row, own, List.of(), false);
                parts.add(GenjiCasts.convert(
                        Containers.member(checked, new Literal(Types.VARCHAR, name)), constraint.type()));
                others.removeAll(own);
                columns.add(name);
            }
        }
        parts.add(check(row, others, columns, true));
        return parts;
    }

    private static Expr check(Expr row, List<Constraint> constraints, List<String> dropped, boolean keepsOthers) {
        Supplier<Kernel> kernels = () -> {
            FieldRule rule = FieldRule.of(constraints, dropped);
            Node node = new Node();
            TreeBuilder tree = new TreeBuilder();
            return (arguments, rows, out) -> {
                out.reset(Layout.TREE);
                for (int i = 0; i < rows; i++) {
                    if (arguments[0].isNull(i)) {
                        throw SqlState.NULL_NOT_ALLOWED.error(
                                "A row must be a document, not NULL. Write {} for an empty one.");
                    }
                    rule.copyMembers(node.at(arguments[0].slot(i)), keepsOthers, tree.clear());
                    tree.finish(out, i);
                }
            };
        };
        String variant = constraints + " " + dropped + " " + keepsOthers;
        return new ScalarFunction(
                        "check", variant, GenjiTypes.DOCUMENT, Set.of(ScalarFunction.Trait.SEES_NULLS), kernels)
                .call(row);
    }
}
