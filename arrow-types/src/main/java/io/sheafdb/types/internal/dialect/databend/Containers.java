package io.sheafdb.types.internal.dialect.databend;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.json.JsonFunctions;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** Builds arrays, tuples and maps, and reaches into them and into variants. */
record Containers(DatabendCasts casts) {
    Expr array(List<Expr> elements) {
        SqlType element = CommonTypes.of(elements, "An array");
        return Nested.construct(
                Types.array(element, Exprs.anyNullable(elements)),
                elements.stream().map(value -> casts.coerce(value, element)).toList());
    }

    static Expr tuple(List<Expr> fields) {
        List<Attribute> members = fields.stream()
                .map(field -> new Attribute("", field.type(), field.nullable()))
                .toList();
        return Nested.construct(DatabendTypes.nested("TUPLE", members), fields);
    }

    /** From key, value, key, value and so on. */
    Expr map(List<Expr> entries) {
        List<Expr> values = everyOther(entries, 1);
        SqlType type = DatabendTypes.map(
                CommonTypes.of(everyOther(entries, 0), "The keys of a map"),
                CommonTypes.of(values, "The values of a map"),
                Exprs.anyNullable(values));
        return Nested.construct(
                type,
                IntStream.range(0, entries.size())
                        .mapToObj(i -> casts.coerce(entries.get(i), type.member(i % 2)))
                        .toList());
    }

    private static List<Expr> everyOther(List<Expr> entries, int first) {
        return IntStream.range(0, entries.size() / 2)
                .mapToObj(i -> entries.get(2 * i + first))
                .toList();
    }

    Expr zip(Expr keys, Expr values) {
        Expr map = Nested.zip(asArray(keys, "map"), asArray(values, "map"));
        Nested.checkDepth(DatabendTypes.map(map.type().member(0), map.type().member(1), false));
        return map;
    }

    Expr get(Expr container, Expr key) {
        return switch (container.type().kind()) {
            case NULL -> container;
            case ARRAY -> Nested.element(container, casts.argument(key, Types.BIGINT));
            case STRUCT -> Nested.field(container, fieldIndex(container.type(), key));
            case MAP -> search(container, key, Nested::lookup);
            case VARIANT -> JsonFunctions.member(container, variantKey(key));
            default ->
                throw SqlState.TYPE_MISMATCH.error(
                        "A value of type " + DatabendTypes.shown(container.type())
                                + " has no members. Only an ARRAY, TUPLE, MAP or VARIANT does; parse_json makes a VARIANT of JSON text.");
        };
    }

    Expr getText(Expr variant, Expr key) {
        return JsonFunctions.memberText(casts.coerce(variant, Types.VARIANT), variantKey(key));
    }

    private Expr variantKey(Expr key) {
        return key.type().kind() == Kind.INTEGER ? key : casts.argument(key, Types.VARCHAR);
    }

    private static int fieldIndex(SqlType tuple, Expr key) {
        List<String> names = tuple.members().stream().map(Attribute::name).toList();
        Object wanted = key instanceof Literal literal ? literal.value() : null;
        if (wanted == null) {
            throw SqlState.TYPE_MISMATCH.error(
                    "A field of a TUPLE is chosen by a literal. Write its position or its name, as in t.1 or t['name'].");
        }
        if (wanted instanceof Long position && position >= 1 && position <= names.size()) {
            return position.intValue() - 1;
        }
        if (wanted instanceof String name) {
            int index = names.contains(name)
                    ? names.indexOf(name)
                    : IntStream.range(0, names.size())
                            .filter(i -> names.get(i).equalsIgnoreCase(name))
                            .findFirst()
                            .orElse(-1);
            if (index >= 0) {
                return index;
            }
        }
        throw SqlState.UNDEFINED_COLUMN.error(
                DatabendTypes.shown(tuple) + " has no field " + Messages.name(wanted.toString())
                        + ". Give one of its names, or a position from 1 to " + names.size() + ".");
    }

    Expr contains(Expr array, Expr element) {
        return search(asArray(array, "contains"), element, Nested::contains);
    }

    /** Brings the elements of an array, or the keys of a map, and the value that is looked for to one type. */
    private Expr search(Expr container, Expr wanted, BinaryOperator<Expr> function) {
        SqlType type = container.type();
        SqlType member = type.member(0);
        if (member.kind() == Kind.INTEGER && wanted.type().kind() == Kind.INTEGER) {
            return function.apply(container, wanted);
        }
        if (type.kind() == Kind.MAP && wanted.type().kind() == Kind.VARIANT && member.kind() != Kind.NULL) {
            return function.apply(container, casts.argument(wanted, member));
        }
        SqlType common = CommonTypes.of(member, wanted.type());
        if (common == null) {
            throw SqlState.TYPE_MISMATCH.error(
                    "Cannot look for " + DatabendTypes.shown(wanted.type()) + " in " + DatabendTypes.shown(type)
                            + ". Convert it with CAST(... AS " + DatabendTypes.shown(member) + ").");
        }
        List<Attribute> members = new ArrayList<>(type.members());
        members.set(
                0, new Attribute(members.get(0).name(), common, members.get(0).nullable()));
        return function.apply(
                casts.coerce(container, SqlType.nested(type.kind(), members)), casts.coerce(wanted, common));
    }

    Expr slice(List<Expr> arguments) {
        Expr to = arguments.size() > 2 ? arguments.get(2) : new Literal(Types.BIGINT, Long.MAX_VALUE);
        return Nested.slice(
                asArray(arguments.get(0), "slice"),
                casts.argument(arguments.get(1), Types.BIGINT),
                casts.argument(to, Types.BIGINT));
    }

    /** Of an array or a map; NULL for a VARIANT that is no array. */
    Expr length(Expr value) {
        boolean variant = value.type().kind() == Kind.VARIANT;
        return Nested.length(
                variant ? casts.cast(value, Types.array(Types.VARIANT, false), Coercion.TRY) : value, Types.UBIGINT);
    }

    private Expr asArray(Expr value, String function) {
        if (value.type().kind() == Kind.NULL) {
            return casts.coerce(value, Types.array(Types.NULL, false));
        }
        if (value.type().kind() != Kind.ARRAY) {
            throw SqlState.UNDEFINED_FUNCTION.error("The function " + function + " takes an ARRAY, not "
                    + DatabendTypes.shown(value.type()) + ". Write one as [1, 2].");
        }
        return value;
    }
}
