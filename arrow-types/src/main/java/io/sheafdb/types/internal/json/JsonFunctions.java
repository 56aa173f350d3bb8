package io.sheafdb.types.internal.json;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Set;
import java.util.function.Supplier;

/** Expressions over documents. A document is of kind JSON, which is read without building a tree, or VARIANT. */
public final class JsonFunctions {
    private JsonFunctions() {}

    /** {@code document -> key}, for a text key or an integer index from 0. It has the document's type; a miss is NULL. */
    public static Expr member(Expr document, Expr key) {
        return extract("->", document, key, false, false);
    }

    /** {@code document ->> key}, as VARCHAR: a string without its quotes, NULL for a miss or a null, else its JSON. */
    public static Expr memberText(Expr document, Expr key) {
        return extract("->>", document, key, false, true);
    }

    /** As {@link #member}, for a text that is a {@link SimplePath}. */
    public static Expr path(Expr document, Expr path) {
        return extract("json_extract", document, path, true, false);
    }

    /** As {@link #memberText}, for a text that is a {@link SimplePath}. */
    public static Expr pathText(Expr document, Expr path) {
        return extract("json_extract_text", document, path, true, true);
    }

    /** The whole document, as {@link #memberText} would give it. */
    public static Expr text(Expr document) {
        return pathText(document, new Literal(Types.VARCHAR, "$"));
    }

    /** The VARCHAR {@code null}, {@code boolean}, {@code number}, {@code string}, {@code array} or {@code object}. */
    public static Expr typeOf(Expr document) {
        return ScalarFunction.of("json_typeof", Types.VARCHAR, TypeOf::new, ScalarFunction.Trait.NEVER_FAILS)
                .call(document);
    }

    /** Whether a text or binary is valid JSON. */
    public static Expr isValid(Expr text) {
        Supplier<Kernel> kernels = () -> {
            JsonValidator validator = new JsonValidator();
            return (arguments, rows, out) -> {
                out.reset(Layout.LONG);
                for (int row = 0; row < rows; row++) {
                    out.setLong(row, validator.isValid(arguments[0].slot(row)) ? 1 : 0);
                }
            };
        };
        return ScalarFunction.of("json_valid", Types.BOOLEAN, kernels, ScalarFunction.Trait.NEVER_FAILS)
                .call(text);
    }

    private static Expr extract(String name, Expr document, Expr step, boolean isPath, boolean asText) {
        SqlType type = asText ? Types.VARCHAR : document.type();
        Set<ScalarFunction.Trait> traits = isPath
                ? Set.of(ScalarFunction.Trait.MAKES_NULLS)
                : Set.of(ScalarFunction.Trait.MAKES_NULLS, ScalarFunction.Trait.NEVER_FAILS);
        return new ScalarFunction(name, "json", type, traits, () -> new Extraction(isPath, asText))
                .call(document, step);
    }

    private static final class TypeOf implements Kernel {
        private final Node node = new Node();
        private final JsonBuffer name = new JsonBuffer();

        @Override
        public void apply(Vector[] arguments, int rows, Vector out) {
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                node.at(arguments[0].slot(row));
                Tag tag = arguments[0].layout() == Layout.TREE
                        ? node.tag()
                        : JsonSyntax.tag(JsonSyntax.skipBlanks(node.start(), node.start() + node.length()));
                name.appendAscii(JsonSyntax.typeName(tag)).finish(out, row);
            }
        }
    }
}
