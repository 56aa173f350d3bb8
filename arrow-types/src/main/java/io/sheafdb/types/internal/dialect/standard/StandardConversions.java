package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.internal.bitmap.Bitmaps;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.json.JsonCasts;
import io.sheafdb.types.internal.json.JsonParser;
import io.sheafdb.types.internal.json.JsonWriter;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.text.BinaryText;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.variant.Variants;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.function.Function;

/** The casts that no single shared kernel carries out, and the text forms of all types. */
final class StandardConversions {
    private static final int UUID_BYTES = 16;

    private StandardConversions() {}

    static String display(SqlType type, Object value) {
        return switch (type.kind()) {
            case ARRAY, STRUCT, MAP -> NestedText.STYLE.display(type, value);
            case VARIANT -> JsonWriter.display((Bytes) value, JsonWriter.Keys.SORTED);
            case BITMAP -> Bitmaps.display(value);
            default -> Printer.display(type, value, StandardCasts.TEXT_FORMAT);
        };
    }

    static Conversion toText(Cast cast) {
        return switch (cast.source().kind()) {
            case BINARY ->
                by(
                        Types.VARCHAR,
                        any -> new Conversion("escape", false, false, () -> StandardConversions::escape),
                        cast);
            case BITMAP -> by(Types.VARCHAR, any -> Bitmaps.toText(), cast);
            case ARRAY, STRUCT, MAP -> by(Types.VARCHAR, NestedText.STYLE::toText, cast);
            case VARIANT -> fromDocument(cast);
            default -> cast.conversion();
        };
    }

    static Conversion fromText(Cast cast) {
        return switch (cast.target().kind()) {
            case BINARY ->
                by(Types.BLOB, first -> new Conversion("unescape", true, false, () -> new Unescape(first)), cast);
            case BITMAP -> Bitmaps.toBitmap(cast);
            case JSON -> JsonCasts.validate(cast);
            case VARIANT -> toVariant(cast);
            case ARRAY, STRUCT, MAP ->
                by(StandardNested.mapLeaves(cast.target(), leaf -> Types.VARCHAR), NestedText::conversion, cast);
            default -> cast.conversion();
        };
    }

    static Conversion toDocument(Cast cast) {
        if (cast.target().kind() == Kind.VARIANT) {
            return toVariant(cast);
        }
        boolean variant = cast.source().kind() == Kind.VARIANT;
        return Formula.conversion(toJson(
                Formula.input(cast.source()),
                variant ? JsonWriter.Keys.SORTED : JsonWriter.Keys.AS_WRITTEN,
                cast.policy()));
    }

    /** Unlike in a cast, a text becomes a JSON string. */
    static Expr toJson(Expr value, JsonWriter.Keys keys, CastPolicy policy) {
        Expr tree = value.type().kind() == Kind.VARIANT
                ? value
                : step(value, Types.VARIANT, policy, StandardConversions::toVariant);
        return step(tree, Types.JSON, policy, any -> JsonCasts.print(keys));
    }

    private static Conversion toVariant(Cast cast) {
        if (cast.source().kind() == Kind.JSON) {
            return JsonCasts.parse(cast, JsonParser.Numbers.EXACT);
        }
        return Variants.toVariant(
                cast, value -> convert(value, value.type().kind() == Kind.JSON ? Types.VARIANT : Types.VARCHAR, cast));
    }

    static Conversion fromDocument(Cast cast) {
        Expr tree = Variants.orSqlNull(convert(Formula.input(cast.source()), Types.VARIANT, cast));
        // A member that is JSON takes a whole subtree, as one that is a VARIANT does.
        SqlType shape =
                StandardNested.mapLeaves(cast.target(), leaf -> leaf.kind() == Kind.JSON ? Types.VARIANT : leaf);
        Expr shaped = step(
                tree,
                shape,
                cast.policy(),
                last -> Variants.fromVariant(
                        last,
                        (scalar, type) -> StandardCasts.MATRIX.allows(scalar.type(), type, Coercion.EXPLICIT)
                                ? convert(scalar, type, cast)
                                : null));
        return Formula.conversion(convert(shaped, cast.target(), cast));
    }

    static Conversion uuidToBlob(Cast cast) {
        return by(Types.BLOB, any -> Cast.VIEW, cast);
    }

    static Conversion blobToUuid(Cast cast) {
        return new Conversion("uuid", true, false, () -> new CastKernel(cast) {
            @Override
            protected void convert(Vector in, int rows, Vector out) {
                out.view(in, rows);
                for (int row = 0; row < rows; row++) {
                    if (Views.length(in.slot(row)) != UUID_BYTES) {
                        reject(in, row, out, Outcome.OUT_OF_RANGE);
                    }
                }
            }
        });
    }

    /** A cast that goes by way of a type, and from there by the usual rules. */
    private static Conversion by(SqlType middle, Function<Cast, Conversion> first, Cast cast) {
        if (middle.equals(cast.target())) {
            return first.apply(cast);
        }
        return Formula.conversion(
                convert(step(Formula.input(cast.source()), middle, cast.policy(), first), cast.target(), cast));
    }

    static Expr step(Expr value, SqlType target, CastPolicy policy, Function<Cast, Conversion> method) {
        Cast cast = new Cast(value.type(), target, policy);
        return method.apply(cast).function("CAST", cast).call(value);
    }

    /** A cast inside another, which meets bad values as that one does. */
    static Expr convert(Expr value, SqlType target, Cast outer) {
        return StandardCasts.cast(
                value, target, outer.policy().badValue() == BadValue.NULL ? Coercion.TRY : Coercion.EXPLICIT);
    }

    private static void escape(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.BYTES);
        for (int row = 0; row < rows; row++) {
            BinaryText.escape(arguments[0].slot(row), out, row);
        }
    }

    private static final class Unescape extends CastKernel {
        Unescape(Cast cast) {
            super(cast);
        }

        @Override
        protected void convert(Vector in, int rows, Vector out) {
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                Outcome outcome = BinaryText.unescape(in.slot(row), out, row);
                if (outcome != Outcome.OK) {
                    reject(in, row, out, outcome);
                }
            }
        }
    }
}
