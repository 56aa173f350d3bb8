package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.json.JsonParser;
import io.sheafdb.types.internal.json.JsonSyntax;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.List;
import java.util.function.Supplier;

/**
 * Values of {@link OxiTypes#DYNAMIC}. Each is a tree of one node, so that numbers group and sort as numbers. JSON is
 * a binary node that holds its text.
 */
final class Dynamic {
    /** The types that such a value may have. */
    static final List<SqlType> TYPES =
            List.of(OxiTypes.INTEGER, OxiTypes.FLOAT, OxiTypes.TEXT, OxiTypes.BOOLEAN, OxiTypes.JSON);

    private Dynamic() {}

    static boolean isAmong(List<Expr> values) {
        return values.stream().anyMatch(value -> value.type().equals(OxiTypes.DYNAMIC));
    }

    /** The place of a value's type in {@link #TYPES}. */
    static int typeIndex(Node value) {
        return switch (value.tag()) {
            case INTEGER -> 0;
            case DOUBLE -> 1;
            case TEXT -> 2;
            case FALSE, TRUE -> 3;
            default -> 4;
        };
    }

    static Conversion boxing(Cast cast) {
        return new Conversion("dynamic", false, false, () -> {
            TreeBuilder tree = new TreeBuilder();
            return (arguments, rows, out) -> {
                out.reset(Layout.TREE);
                for (int row = 0; row < rows; row++) {
                    tree.addMember(arguments[0], row, cast.source()).finish(out, row);
                }
            };
        });
    }

    static Literal unbox(Object value) {
        return Scratch.withVector(OxiTypes.DYNAMIC, value, vector -> {
            Node node = new Node().at(vector.slot(0));
            SqlType type = TYPES.get(typeIndex(node));
            Vector typed = new Vector(vector.workspace());
            typed.reset(type.layout());
            node.copyTo(typed, 0);
            return new Literal(type, JavaValues.get(typed, 0, type));
        });
    }

    /** A scalar as its SQL type, a null as NULL, and an array or object as it is. */
    static Expr ofJson(Expr json) {
        Supplier<Kernel> kernels = () -> {
            JsonParser parser = new JsonParser(JsonParser.Numbers.INTEGER_OR_DOUBLE);
            TreeBuilder tree = new TreeBuilder();
            Node node = new Node();
            return (arguments, rows, out) -> {
                out.reset(Layout.TREE);
                for (int row = 0; row < rows; row++) {
                    long slot = arguments[0].slot(row);
                    long start = Views.address(slot);
                    Tag tag = JsonSyntax.tag(JsonSyntax.skipBlanks(start, start + Views.length(slot)));
                    if (tag == Tag.NULL) {
                        out.setNull(row);
                    } else if (tag == Tag.ARRAY || tag == Tag.OBJECT) {
                        tree.addBytes(Tag.BINARY, start, Views.length(slot)).finish(out, row);
                    } else if (parser.parse(slot, tree)) {
                        tree.finish(out, row);
                        if (node.at(out.slot(row)).tag() == Tag.INTEGER && !node.fitsLong()) {
                            tree.addDouble(node.getDouble()).finish(out, row);
                        }
                    } else {
                        throw parser.error("Take it out as text with ->>.");
                    }
                }
            };
        };
        return ScalarFunction.of("json_scalar", OxiTypes.DYNAMIC, kernels, ScalarFunction.Trait.MAKES_NULLS)
                .call(json);
    }
}
