package io.sheafdb.types.internal.dialect.rzsql;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/** {@code x IN @list}. The list is the same throughout an execution, so it is hashed once. */
final class ListSearch implements Kernel {
    private final SqlType type;
    private final TreeBuilder builder = new TreeBuilder();
    private final Node list = new Node();
    private final Node wanted = new Node();
    private @Nullable Vector trees;
    /** Open addressing over the members' positions, counted from 1. */
    private int[] table = new int[0];

    private ListSearch(SqlType type) {
        this.type = type;
    }

    static Expr call(Expr value, Expr list) {
        return ScalarFunction.of(
                        "IN",
                        Types.BOOLEAN,
                        () -> new ListSearch(value.type()),
                        ScalarFunction.Trait.NEVER_FAILS,
                        ScalarFunction.Trait.SEES_NULLS,
                        ScalarFunction.Trait.MAKES_NULLS)
                .call(value, list);
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        list.at(arguments[1].slot(0));
        if (trees == null) {
            trees = new Vector(out.workspace());
            table = new int[Integer.highestOneBit(list.size() + 1) * 4];
            for (int member = 0; member < list.size(); member++) {
                table[place(member)] = member + 1;
            }
        }
        trees.reset(Layout.TREE);
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            if (!arguments[0].isNull(row)) {
                builder.clear().addMember(arguments[0], row, type).finish(trees, row);
                wanted.at(trees.slot(row));
                out.setLong(row, table[placeOfWanted()] == 0 ? 0 : 1);
            } else if (list.size() == 0) {
                out.setLong(row, 0);
            } else {
                out.setNull(row);
            }
        }
    }

    private int place(int member) {
        Node node = list.element(member);
        wanted.at(node.start(), node.length());
        return placeOfWanted();
    }

    /** Where the wanted value is, or else the free place where it would go. */
    private int placeOfWanted() {
        int place = Long.hashCode(Trees.hash(wanted) * 0x9E3779B97F4A7C15L) & (table.length - 1);
        while (table[place] != 0 && Trees.compare(list.element(table[place] - 1), wanted) != 0) {
            place = (place + 1) & (table.length - 1);
        }
        return place;
    }
}
