package io.sheafdb.types.internal.dialect;

import io.sheafdb.types.internal.type.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * A place in a hierarchy of types: a type, or a constraint that several types meet.
 *
 * @param parent null for the root
 * @param reported the type that users are told; the type of NULL if any will do
 * @param definite false for a constraint
 */
public record TypeClass(String name, @Nullable TypeClass parent, SqlType reported, boolean definite) {
    /** The lower of the two if one is the other or its ancestor; else null. */
    public @Nullable TypeClass unify(TypeClass other) {
        return isWithin(other) ? this : other.isWithin(this) ? other : null;
    }

    private boolean isWithin(TypeClass other) {
        return name.equals(other.name) || (parent != null && parent.isWithin(other));
    }

    @Override
    public String toString() {
        return definite ? name : "<" + name + ">";
    }
}
