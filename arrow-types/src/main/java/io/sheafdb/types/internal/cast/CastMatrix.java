package io.sheafdb.types.internal.cast;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A dialect's casts, as an ordered list of rules. The first rule that covers a pair of types and allows the coercion
 * decides, and a pair that none covers is refused. A type always converts to itself, and a bare NULL to every type.
 */
public final class CastMatrix {
    private record Rule(
            Coercion least, BiPredicate<SqlType, SqlType> pair, CastPolicy policy, Function<Cast, Conversion> method) {}

    private final List<Rule> rules;
    private final Function<SqlType, String> names;

    private CastMatrix(List<Rule> rules, Function<SqlType, String> names) {
        this.names = names;
        this.rules = List.copyOf(rules);
    }

    /** The policy serves the casts of a bare NULL, and its {@link CastPolicy#names} spell the types in all errors. */
    public static Builder builder(CastPolicy policy) {
        return new Builder(policy.names()).implicit(kinds(Kind.NULL), type -> true, policy);
    }

    /** The types of these kinds. */
    public static Predicate<SqlType> kinds(Kind first, Kind... rest) {
        Set<Kind> kinds = EnumSet.of(first, rest);
        return type -> kinds.contains(type.kind());
    }

    public boolean allows(SqlType source, SqlType target, Coercion coercion) {
        return source.equals(target) || find(source, target, coercion) != null;
    }

    /** Does what {@link Dialect#cast} promises. */
    public Expr cast(Expr value, SqlType target, Coercion coercion) {
        SqlType source = value.type();
        if (source.equals(target)) {
            return value;
        }
        Rule rule = find(source, target, coercion);
        if (rule == null) {
            throw refusal(source, target);
        }
        if (value instanceof Literal literal && literal.value() == null) {
            return new Literal(target, null);
        }
        CastPolicy policy = coercion == Coercion.TRY ? rule.policy().with(BadValue.NULL) : rule.policy();
        Cast cast = new Cast(source, target, policy.withNames(names));
        Conversion conversion = rule.method().apply(cast);
        if (value instanceof Literal literal && source.kind() == Kind.TEXT) {
            return LiteralCasts.convert(literal, target, conversion);
        }
        boolean tries = coercion == Coercion.TRY && conversion.hasBadValues();
        return conversion.function(tries ? "TRY_CAST" : "CAST", cast).call(value);
    }

    private @Nullable Rule find(SqlType source, SqlType target, Coercion coercion) {
        for (Rule rule : rules) {
            if (coercion.compareTo(rule.least()) >= 0 && rule.pair().test(source, target)) {
                return rule;
            }
        }
        return null;
    }

    private SheafException refusal(SqlType source, SqlType target) {
        String from = Messages.printable(names.apply(source));
        String to = Messages.printable(names.apply(target));
        if (allows(source, target, Coercion.EXPLICIT)) {
            return SqlState.TYPE_MISMATCH.error(
                    "Expected " + to + " but found " + from + ". Convert it with CAST(... AS " + to + ").");
        }
        return SqlState.CANNOT_COERCE.error("There is no cast from " + from + " to " + to + ". Compute the " + to
                + " with an operator, a function or CASE.");
    }

    /** Collects rules in the order in which they are tried. */
    public static final class Builder {
        private final List<Rule> rules = new ArrayList<>();

        private final Function<SqlType, String> names;

        private Builder(Function<SqlType, String> names) {
            this.names = names;
        }

        public Builder implicit(Predicate<SqlType> sources, Predicate<SqlType> targets, CastPolicy policy) {
            return implicit(sources, targets, (source, target) -> true, policy);
        }

        /** For those pairs only that meet the condition, such as that the target is wider. */
        public Builder implicit(
                Predicate<SqlType> sources,
                Predicate<SqlType> targets,
                BiPredicate<SqlType, SqlType> condition,
                CastPolicy policy) {
            rules.add(new Rule(Coercion.IMPLICIT, pairs(sources, targets).and(condition), policy, Cast::conversion));
            return this;
        }

        public Builder assignment(Predicate<SqlType> sources, Predicate<SqlType> targets, CastPolicy policy) {
            return custom(Coercion.ASSIGNMENT, sources, targets, policy, Cast::conversion);
        }

        public Builder explicit(Predicate<SqlType> sources, Predicate<SqlType> targets, CastPolicy policy) {
            return custom(Coercion.EXPLICIT, sources, targets, policy, Cast::conversion);
        }

        /** A rule whose kernel is the dialect's own, for a conversion that no policy describes. */
        public Builder custom(
                Coercion least,
                Predicate<SqlType> sources,
                Predicate<SqlType> targets,
                CastPolicy policy,
                Function<Cast, Conversion> method) {
            return custom(least, pairs(sources, targets), policy, method);
        }

        /** As the other, for pairs that only both types together decide, such as arrays. */
        public Builder custom(
                Coercion least,
                BiPredicate<SqlType, SqlType> pair,
                CastPolicy policy,
                Function<Cast, Conversion> method) {
            rules.add(new Rule(least, pair, policy, method));
            return this;
        }

        private static BiPredicate<SqlType, SqlType> pairs(Predicate<SqlType> sources, Predicate<SqlType> targets) {
            return (source, target) -> sources.test(source) && targets.test(target);
        }

        public CastMatrix build() {
            return new CastMatrix(rules, names);
        }
    }
}
