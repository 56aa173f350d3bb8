package io.sheafdb.types.internal.variant;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.bitmap.Bitmaps;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.json.JsonWriter;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.nested.NestedCasts;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Conversions for the custom rules of a cast matrix. The dialect supplies the casts between scalars. */
public final class Variants {
    /** JSON's null, which is a value. */
    public static final Literal JSON_NULL =
            new Literal(Types.VARIANT, new TreeBuilder().add(Tag.NULL).finish());

    private Variants() {}

    /**
     * The cast of any type to a VARIANT. Text becomes a string, an array or a bitmap an array, a map or a struct an
     * object, and a NULL member JSON's null.
     *
     * @param toText gives, by calls alone, a text for a map's key or for a value of a kind that has no {@link Tag}, such
     *     as a date; for such a value it may give a VARIANT instead
     */
    public static Conversion toVariant(Cast cast, UnaryOperator<Expr> toText) {
        return toVariant(cast, toText, UnaryOperator.identity());
    }

    /** As the other, where each decimal first becomes the number that a function makes of it. */
    public static Conversion toVariant(Cast cast, UnaryOperator<Expr> toText, UnaryOperator<Expr> decimals) {
        return Formula.conversion(toVariant(Formula.input(cast.source()), cast.target(), toText, decimals));
    }

    private static Expr toVariant(
            Expr value, SqlType target, UnaryOperator<Expr> toText, UnaryOperator<Expr> decimals) {
        SqlType type = value.type();
        return switch (type.kind()) {
            case VARIANT -> value;
            case NULL, BOOLEAN, INTEGER, FLOAT, TEXT, BINARY -> scalar(value, target);
            case DECIMAL, BIG_DECIMAL -> scalar(decimals.apply(value), target);
            case BITMAP -> toVariant(Bitmaps.toArray(value), target, toText, decimals);
            case ARRAY, STRUCT, MAP -> {
                List<Expr> formulas = new ArrayList<>();
                List<Attribute> members = new ArrayList<>();
                for (Attribute member : type.members()) {
                    Expr input = Formula.input(member.type());
                    boolean key = type.kind() == Kind.MAP && members.isEmpty();
                    Expr formula = !key
                            ? toVariant(input, target, toText, decimals)
                            : member.type().kind() == Kind.TEXT ? input : toText.apply(input);
                    formulas.add(formula);
                    members.add(new Attribute(member.name(), formula.type(), member.nullable()));
                }
                Expr converted = NestedCasts.convert(value, SqlType.nested(type.kind(), members), formulas);
                // Only a VARIANT inside can make the value deeper than its type.
                Set<Trait> traits = holdsVariant(type) ? Set.of() : Set.of(Trait.NEVER_FAILS);
                yield new ScalarFunction("variant", "", target, traits, () -> ToVariant.container(type))
                        .call(converted);
            }
            default -> toVariant(toText.apply(value), target, toText, decimals);
        };
    }

    private static Expr scalar(Expr value, SqlType target) {
        return ScalarFunction.of("variant", target, () -> ToVariant.scalar(value.type()), Trait.NEVER_FAILS)
                .call(value);
    }

    private static boolean holdsVariant(SqlType type) {
        return type.kind() == Kind.VARIANT || type.members().stream().anyMatch(member -> holdsVariant(member.type()));
    }

    /**
     * The cast of a VARIANT to any type. A scalar converts as a BOOLEAN, BIGINT, DECIMAL, DOUBLE, VARCHAR or BLOB would.
     * To a text, a string loses its quotes and all else is written as JSON. An array fills an array, or a struct of its
     * length; an object fills a map, or a struct by its names. JSON's null is a bad value, except that it becomes NULL in
     * a nullable member.
     *
     * @param scalarCast converts by calls alone, as TRY_CAST if the policy asks for NULLs; null makes the value a bad one
     */
    public static Conversion fromVariant(Cast cast, BiFunction<Expr, SqlType, @Nullable Expr> scalarCast) {
        SqlType target = cast.target();
        if (target.kind() == Kind.VARIANT) {
            return Formula.conversion(Formula.input(target));
        }
        if (target.kind() == Kind.TEXT) {
            Expr text = ScalarFunction.of("text", Types.VARCHAR, FromVariant::text, Trait.NEVER_FAILS)
                    .call(Formula.input(cast.source()));
            return Formula.conversion(
                    target.equals(Types.VARCHAR) ? text : Objects.requireNonNull(scalarCast.apply(text, target)));
        }
        if (!Nested.isNested(target)) {
            Expr sample = scalarCast.apply(Formula.input(Types.VARCHAR), target);
            String method = "variant " + (sample == null ? "" : Formula.describe(sample));
            return new Conversion(method, true, false, () -> new FromVariant(cast, scalarCast));
        }
        List<Attribute> members = new ArrayList<>();
        target.members().forEach(member -> members.add(new Attribute(member.name(), cast.source(), member.nullable())));
        SqlType shape = SqlType.nested(target.kind(), members);
        Expr shaped = call(
                new Conversion("shape", true, false, () -> new Reshape(cast)),
                new Cast(cast.source(), shape, cast.policy()),
                Formula.input(cast.source()));
        Cast rest = new Cast(shape, target, cast.policy());
        Conversion memberWise = NestedCasts.conversion(rest, (member, type) -> {
            Cast one = new Cast(member.type(), type, cast.policy());
            return call(fromVariant(one, scalarCast), one, member);
        });
        return Formula.conversion(call(memberWise, rest, shaped));
    }

    private static Expr call(Conversion conversion, Cast cast, Expr value) {
        return conversion.function("CAST", cast).call(value);
    }

    /** The VARIANT, with JSON's null in place of SQL's. */
    public static Expr orJsonNull(Expr variant) {
        Kernel kernel = (arguments, rows, out) -> {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                if (arguments[0].isNull(row)) {
                    Memory.putByte(out.arena().peek(1), (byte) Tag.NULL.ordinal());
                    Views.commit(out, row, 1);
                } else {
                    Vectors.copySlot(arguments[0].slot(row), out.slot(row));
                }
            }
        };
        return ScalarFunction.of("or_json_null", variant.type(), () -> kernel, Trait.NEVER_FAILS, Trait.SEES_NULLS)
                .call(variant);
    }

    /** The VARIANT, with SQL's NULL in place of JSON's. */
    public static Expr orSqlNull(Expr variant) {
        Supplier<Kernel> kernels = () -> {
            Node node = new Node();
            return (arguments, rows, out) -> {
                out.view(arguments[0], rows);
                for (int row = 0; row < rows; row++) {
                    if (node.at(out.slot(row)).tag() == Tag.NULL) {
                        out.setNull(row);
                    }
                }
            };
        };
        return ScalarFunction.of("or_sql_null", variant.type(), kernels, Trait.NEVER_FAILS, Trait.MAKES_NULLS)
                .call(variant);
    }

    static SheafException wrongKind(Cast cast, Node node) {
        String text = new JsonWriter(JsonWriter.Keys.SORTED).toString(node);
        return SqlState.INVALID_PARAMETER_VALUE.error(
                "Cannot cast the " + cast.policy().names().apply(cast.source()) + " " + Messages.value(text) + " to "
                        + Messages.printable(cast.policy().names().apply(cast.target()))
                        + ": it holds another kind of value. " + cast.policy().advice());
    }
}
