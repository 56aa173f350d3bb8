package io.sheafdb.types.internal.dialect.standard;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.json.JsonFunctions;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.nested.NestedCasts;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rules of arrays, structs and maps. Any member but a map's key may be NULL, and field names ignore case. */
final class StandardNested {
    private StandardNested() {}

    static SqlType named(String name, List<Attribute> members) {
        long unnamed =
                members.stream().filter(member -> member.name().isEmpty()).count();
        if ((name.equals("STRUCT") || name.equals("ROW")) && unnamed == 0) {
            return structType(members);
        }
        if (name.equals("ARRAY") && members.size() == 1 && unnamed == 1) {
            return Nested.checkDepth(Types.array(members.get(0).type(), true));
        }
        if (name.equals("MAP") && members.size() == 2 && unnamed == 2) {
            return mapType(members.get(0).type(), members.get(1).type());
        }
        throw SqlState.UNDEFINED_OBJECT.error("There is no type " + Messages.name(name)
                + " with such members. Write T[], STRUCT(name T, ...) or MAP(K, V).");
    }

    private static SqlType structType(List<Attribute> fields) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Attribute field : fields) {
            if (!names.add(field.name())) {
                throw SqlState.DUPLICATE_COLUMN.error("The field " + Messages.name(field.name())
                        + " is repeated in a struct. Give each field its own name.");
            }
        }
        return Nested.checkDepth(
                Types.struct(fields.stream().map(Attribute::asNullable).toList()));
    }

    static SqlType mapType(SqlType key, SqlType value) {
        if (key.kind() == Kind.JSON) {
            throw SqlState.TYPE_MISMATCH.error("A map's keys cannot be JSON. Cast them to VARCHAR.");
        }
        return Nested.checkDepth(Types.map(key, value, true));
    }

    /** The type with each scalar in it, at any depth, replaced. */
    static SqlType mapLeaves(SqlType type, UnaryOperator<SqlType> replacement) {
        if (!Nested.isNested(type)) {
            return replacement.apply(type);
        }
        return SqlType.nested(
                type.kind(),
                type.members().stream()
                        .map(member ->
                                new Attribute(member.name(), mapLeaves(member.type(), replacement), member.nullable()))
                        .toList());
    }

    /** The index of a member, or -1. */
    static int indexOf(SqlType type, String name) {
        List<String> names = type.members().stream().map(Attribute::name).toList();
        return names.contains(name)
                ? names.indexOf(name)
                : IntStream.range(0, names.size())
                        .filter(i -> names.get(i).equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(-1);
    }

    /** For each member of the target, the index of the source's of that name; null unless they pair off. */
    private static int @Nullable [] pairing(SqlType source, SqlType target) {
        if (!Nested.isNested(source) || source.kind() != target.kind()) {
            return null;
        }
        int[] order = IntStream.range(0, target.members().size())
                .map(i -> source.kind() == Kind.STRUCT
                        ? indexOf(source, target.members().get(i).name())
                        : i)
                .toArray();
        long paired =
                Arrays.stream(order).filter(index -> index >= 0).distinct().count();
        return paired == order.length && paired == source.members().size() ? order : null;
    }

    static @Nullable SqlType wider(SqlType a, SqlType b) {
        int[] order = pairing(b, a);
        if (order == null) {
            return null;
        }
        List<Attribute> members = new ArrayList<>();
        for (int i = 0; i < order.length; i++) {
            Attribute member = a.members().get(i);
            Attribute other = b.members().get(order[i]);
            SqlType type = StandardTypes.wider(member.type(), other.type());
            if (type == null) {
                return null;
            }
            members.add(new Attribute(member.name(), type, member.nullable() || other.nullable()));
        }
        return SqlType.nested(a.kind(), members);
    }

    /** The pairs of nested types whose members all convert under the coercion. */
    static BiPredicate<SqlType, SqlType> converts(Coercion coercion) {
        return (source, target) -> converts(source, target, coercion);
    }

    private static boolean converts(SqlType source, SqlType target, Coercion coercion) {
        int[] order = pairing(source, target);
        for (int i = 0; order != null && i < order.length; i++) {
            SqlType from = source.member(order[i]);
            SqlType to = target.member(i);
            // Not by way of the matrix, which would try each level under three rules.
            boolean nested = Nested.isNested(from) && Nested.isNested(to);
            if (nested ? !converts(from, to, coercion) : !StandardCasts.MATRIX.allows(from, to, coercion)) {
                return false;
            }
        }
        return order != null;
    }

    static Conversion conversion(Cast cast) {
        int[] order = Objects.requireNonNull(pairing(cast.source(), cast.target()));
        if (IntStream.range(0, order.length).allMatch(i -> order[i] == i)) {
            return NestedCasts.conversion(cast, (member, type) -> StandardConversions.convert(member, type, cast));
        }
        Expr input = Formula.input(cast.source());
        SqlType sorted = Types.struct(
                Arrays.stream(order).mapToObj(cast.source().members()::get).toList());
        Expr value = Nested.construct(
                sorted,
                Arrays.stream(order)
                        .mapToObj(index -> Nested.field(input, index))
                        .toList());
        return Formula.conversion(StandardConversions.convert(value, cast.target(), cast));
    }

    static Expr array(List<Expr> elements) {
        SqlType type = StandardTypes.common(elements, "An array");
        return Nested.construct(
                Types.array(type, true),
                elements.stream()
                        .map(element -> StandardCasts.coerce(element, type))
                        .toList());
    }

    /** From name, value, name, value and so on. */
    static Expr struct(List<Expr> operands) {
        List<Attribute> fields = new ArrayList<>();
        List<Expr> values = new ArrayList<>();
        for (int i = 0; i < operands.size(); i += 2) {
            if (!(operands.get(i) instanceof Literal literal && literal.value() instanceof String name)
                    || name.isEmpty()) {
                throw SqlState.TYPE_MISMATCH.error(
                        "A struct's field needs a name, as in {'a': 1}. For computed keys write MAP {key: value}.");
            }
            Expr value = operands.get(i + 1);
            values.add(value.type().equals(StandardTypes.UNTYPED) ? StandardCasts.coerce(value, Types.VARCHAR) : value);
            fields.add(new Attribute(name, values.get(i / 2).type(), true));
        }
        if (fields.isEmpty()) {
            throw SqlState.TYPE_MISMATCH.error("A struct needs at least one field. For an empty map write MAP {}.");
        }
        return Nested.construct(structType(fields), values);
    }

    /** From key, value, key, value and so on. */
    static Expr map(List<Expr> operands) {
        SqlType type = mapType(commonOfEveryOther(operands, 0), commonOfEveryOther(operands, 1));
        return Nested.construct(
                type,
                IntStream.range(0, operands.size())
                        .mapToObj(i -> StandardCasts.coerce(operands.get(i), type.member(i % 2)))
                        .toList());
    }

    private static SqlType commonOfEveryOther(List<Expr> operands, int first) {
        return StandardTypes.common(
                IntStream.range(0, operands.size() / 2)
                        .mapToObj(i -> operands.get(2 * i + first))
                        .toList(),
                "A map");
    }

    /** {@code value[key]} or {@code value.key}. */
    static Expr member(Expr value, Expr key, boolean subscript) {
        Kind kind = value.type().kind();
        Expr member = switch (kind) {
            case NULL -> value;
            case ARRAY -> subscript ? element(value, position(key)) : null;
            case STRUCT ->
                key instanceof Literal literal && literal.value() instanceof String name ? field(value, name) : null;
            case MAP -> search(value, key, Nested::lookup);
            case JSON, VARIANT ->
                StandardFunctions.isStep(key) ? JsonFunctions.member(value, StandardFunctions.step(key)) : null;
            default -> null;
        };
        if (member != null) {
            return member;
        }
        String advice = switch (kind) {
            case ARRAY -> "Write a position in brackets, as in a[1].";
            case STRUCT -> "Write a field's name, as in s.a or s['a'].";
            case JSON, VARIANT -> "Give a text for a key, or an integer for an index.";
            default -> "Only arrays, structs, maps, JSON and VARIANT have members.";
        };
        throw SqlState.TYPE_MISMATCH.error("Cannot take this member of "
                + Messages.printable(StandardTypes.settle(value.type()).toString()) + ". " + advice);
    }

    static Expr position(Expr position) {
        return position.type().equals(Types.UBIGINT)
                ? StandardCasts.cast(position, Types.BIGINT, Coercion.ASSIGNMENT)
                : StandardCasts.coerce(position, Types.BIGINT);
    }

    private static Expr element(Expr array, Expr position) {
        if (StandardTypes.isUnsignedLiteral(position)) {
            return Nested.element(array, position);
        }
        // A slice counts a negative position from the end.
        return Nested.element(Nested.slice(array, position, position), new Literal(Types.BIGINT, 1L));
    }

    private static Expr field(Expr struct, String name) {
        int index = indexOf(struct.type(), name);
        if (index < 0) {
            List<String> names =
                    struct.type().members().stream().map(Attribute::name).toList();
            throw SqlState.UNDEFINED_COLUMN.error(
                    "The struct has no field " + Messages.name(name) + "." + Messages.suggestion(name, names)
                            + " Choose from: " + Messages.printable(String.join(", ", names)) + ".");
        }
        return Nested.field(struct, index);
    }

    /** Looks for an array's element or a map's key, in the type that it has in common with what is wanted. */
    static Expr search(Expr container, Expr wanted, BinaryOperator<Expr> search) {
        List<Attribute> members = new ArrayList<>(container.type().members());
        Attribute first = members.get(0);
        SqlType type = StandardTypes.common(List.of(Formula.input(first.type()), wanted), "A search");
        members.set(0, new Attribute(first.name(), type, first.nullable()));
        return search.apply(
                StandardCasts.coerce(container, SqlType.nested(container.type().kind(), members)),
                StandardCasts.coerce(wanted, type));
    }
}
