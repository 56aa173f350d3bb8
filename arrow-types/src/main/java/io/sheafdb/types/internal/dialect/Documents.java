package io.sheafdb.types.internal.dialect;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the rows of an open table together from several documents, each of which is a tree's object. */
public final class Documents {
    private Documents() {}

    /** The fields of the first document, then those of the second that the first lacks. */
    public static Expr merge(Expr first, Expr second) {
        return merge(first, second, false);
    }

    /** As {@link #merge}, but a field that is NULL in the first counts as missing from it. */
    public static Expr mergeValues(Expr first, Expr second) {
        return merge(first, second, true);
    }

    private static Expr merge(Expr first, Expr second, boolean skipsNulls) {
        return new ScalarFunction(
                        "merge", skipsNulls ? "values" : "", first.type(), Set.of(), () -> new Merge(skipsNulls))
                .call(first, second);
    }

    private static final class Merge implements Kernel {
        private final boolean skipsNulls;
        private final TreeBuilder builder = new TreeBuilder();
        private final Node first = new Node();
        private final Node second = new Node();

        Merge(boolean skipsNulls) {
            this.skipsNulls = skipsNulls;
        }

        @Override
        public void apply(Vector[] arguments, int rows, Vector out) {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                first.at(arguments[0].slot(row));
                second.at(arguments[1].slot(row));
                builder.clear().open(Tag.OBJECT);
                for (int pair = 0; pair < first.size(); pair++) {
                    if (counts(first.value(pair))) {
                        builder.add(first.key(pair)).add(first.value(pair));
                    }
                }
                for (int pair = 0; pair < second.size(); pair++) {
                    Node key = second.key(pair);
                    if (!counts(first.find(key.bytes(), key.byteCount()))) {
                        builder.add(key).add(second.value(pair));
                    }
                }
                builder.close().finish(out, row);
            }
        }

        private boolean counts(@Nullable Node value) {
            return value != null && !(skipsNulls && (value.tag() == Tag.NULL || value.tag() == Tag.ABSENT));
        }
    }
}
