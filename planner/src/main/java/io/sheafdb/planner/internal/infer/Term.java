package io.sheafdb.planner.internal.infer;

import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.internal.dialect.TypeClass;
import io.sheafdb.types.internal.error.SqlState;
import org.jspecify.annotations.Nullable;

/** A type under inference. A known one stays as it is; a variable is narrowed by each unification. */
final class Term {
    private final boolean variable;
    private TypeClass bound;
    private @Nullable Term mergedInto;

    private Term(TypeClass bound, boolean variable) {
        this.bound = bound;
        this.variable = variable;
    }

    static Term known(TypeClass type) {
        return new Term(type, false);
    }

    static Term variable(TypeClass bound) {
        return new Term(bound, true);
    }

    /** Final only once the whole statement has been checked. */
    TypeClass typeClass() {
        return representative().bound;
    }

    private Term representative() {
        Term root = this;
        while (root.mergedInto != null) {
            root = root.mergedInto;
        }
        if (mergedInto != null) {
            mergedInto = root;
        }
        return root;
    }

    /** @param construct where the two meet, for the error */
    @SuppressWarnings("ReferenceEquality") // A variable is its identity.
    Term unify(Term other, String construct, Place place) {
        Term first = representative();
        Term second = other.representative();
        TypeClass lower = first.bound.unify(second.bound);
        if (lower == null) {
            throw place.error(
                    SqlState.TYPE_MISMATCH,
                    "The types " + first.bound + " and " + second.bound + " do not unify in "
                            + construct + ". Convert a value with CAST."
                            + (first.variable || second.variable
                                    ? " A parameter has one type in the whole statement."
                                    : ""));
        }
        if (!first.variable && !second.variable) {
            return known(lower);
        }
        Term kept = first.variable ? first : second;
        kept.bound = lower;
        if (second.variable && second != kept) {
            second.mergedInto = kept;
        }
        return kept;
    }
}
