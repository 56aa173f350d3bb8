package io.sheafdb.types.internal.nested;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Converts nested values member by member, with each member's own kernel. A member that is or becomes NULL where the
 * target allows none, and a key that becomes equal to another, make the whole value a bad one.
 */
public final class NestedCasts {
    private NestedCasts() {}

    /** Whether the types are nested and of one shape, and each pair of their members passes the test. */
    public static boolean matches(SqlType source, SqlType target, BiPredicate<Attribute, Attribute> test) {
        return Nested.isNested(source)
                && source.kind() == target.kind()
                && source.members().size() == target.members().size()
                && IntStream.range(0, source.members().size())
                        .allMatch(i -> test.test(
                                source.members().get(i), target.members().get(i)));
    }

    /**
     * The cast between two types that match.
     *
     * @param memberCast converts a member to a type, by calls alone; as TRY_CAST if the policy asks for NULLs
     */
    public static Conversion conversion(Cast cast, BiFunction<Expr, SqlType, Expr> memberCast) {
        List<Expr> formulas = IntStream.range(0, cast.source().members().size())
                .mapToObj(i -> memberCast.apply(
                        Formula.input(cast.source().member(i)), cast.target().member(i)))
                .toList();
        return conversion(cast.source(), cast.target(), formulas, cast.policy().badValue());
    }

    /**
     * Applies a function to every member, as a dialect does to bring in a foreign type. Names stay, and the members get
     * the types that the function gives.
     */
    public static Expr convertMembers(Expr value, UnaryOperator<Expr> function) {
        SqlType source = value.type();
        List<Expr> formulas = new ArrayList<>();
        List<Attribute> members = new ArrayList<>();
        for (Attribute member : source.members()) {
            Expr formula = function.apply(Formula.input(member.type()));
            boolean key = source.kind() == Kind.MAP && members.isEmpty();
            formulas.add(formula);
            members.add(
                    new Attribute(member.name(), formula.type(), !key && (member.nullable() || formula.nullable())));
        }
        return convert(value, SqlType.nested(source.kind(), members), formulas);
    }

    /** Converts by one formula, over {@link Formula#input}, for each member. A bad value is an error. */
    public static Expr convert(Expr value, SqlType target, List<Expr> formulas) {
        if (target.equals(value.type()) && formulas.stream().allMatch(ColumnRef.class::isInstance)) {
            return value;
        }
        Conversion conversion = conversion(value.type(), target, formulas, BadValue.FAIL);
        Set<ScalarFunction.Trait> traits =
                conversion.hasBadValues() ? Set.of() : Set.of(ScalarFunction.Trait.NEVER_FAILS);
        return new ScalarFunction("CAST", conversion.method(), target, traits, conversion.kernels()).call(value);
    }

    private static Conversion conversion(SqlType source, SqlType target, List<Expr> formulas, BadValue badValue) {
        boolean hasBadValues = target.kind() == Kind.MAP && !(formulas.get(0) instanceof ColumnRef);
        for (int i = 0; i < formulas.size(); i++) {
            hasBadValues |= Formula.canGoWrong(formulas.get(i))
                    || (source.members().get(i).nullable()
                            && !target.members().get(i).nullable());
        }
        if (!hasBadValues && formulas.stream().allMatch(ColumnRef.class::isInstance)) {
            return new Conversion("view", false, true, () -> (arguments, rows, out) -> out.view(arguments[0], rows));
        }
        String method = formulas.stream().map(Formula::describe).collect(Collectors.joining(", ", "members(", ")"));
        return new Conversion(method, hasBadValues, false, () -> new MemberCast(source, target, formulas, badValue));
    }
}
