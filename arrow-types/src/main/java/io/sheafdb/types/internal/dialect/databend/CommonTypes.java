package io.sheafdb.types.internal.dialect.databend;

import io.sheafdb.types.internal.compare.ExactNumbers;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.nested.NestedCasts;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The narrowest type to which others convert implicitly. That is VARIANT only if one of them is. */
final class CommonTypes {
    private CommonTypes() {}

    static SqlType of(List<Expr> values, String construct) {
        if (values.stream().anyMatch(value -> value.type().kind() == Kind.VARIANT)) {
            return Types.VARIANT;
        }
        SqlType common = Types.NULL;
        for (Expr value : values) {
            SqlType next = of(common, value.type());
            if (next == null) {
                throw SqlState.TYPE_MISMATCH.error(construct + " cannot mix " + DatabendTypes.shown(common) + " and "
                        + DatabendTypes.shown(value.type()) + ". Use CAST to give them one type.");
            }
            common = next;
        }
        return common;
    }

    static @Nullable SqlType of(SqlType a, SqlType b) {
        if (a.equals(b) || b.kind() == Kind.NULL || a.kind() == Kind.VARIANT) {
            return a;
        }
        if (a.kind() == Kind.NULL || b.kind() == Kind.VARIANT) {
            return b;
        }
        if (DatabendTypes.isNumber(a) && DatabendTypes.isNumber(b)) {
            return ofNumbers(a, b);
        }
        if (DatabendTypes.isMoment(a) && DatabendTypes.isMoment(b)) {
            return Types.TIMESTAMP;
        }
        return NestedCasts.matches(a, b, (first, second) -> true) ? ofMembers(a, b) : null;
    }

    private static SqlType ofNumbers(SqlType a, SqlType b) {
        if (isLossless(a, b)) {
            return b;
        }
        if (isLossless(b, a)) {
            return a;
        }
        if (a.kind() == Kind.FLOAT || b.kind() == Kind.FLOAT) {
            return Types.DOUBLE;
        }
        if (a.kind() == Kind.INTEGER && b.kind() == Kind.INTEGER) {
            return DatabendTypes.integer(2 * (a.isUnsigned() ? a : b).precision(), true);
        }
        int scale = Math.max(a.scale(), b.scale());
        int precision = Math.max(ExactNumbers.wholeDigits(a), ExactNumbers.wholeDigits(b)) + scale;
        return precision > SqlType.INT256_DIGITS ? Types.DOUBLE : Types.decimal(precision, scale);
    }

    private static @Nullable SqlType ofMembers(SqlType a, SqlType b) {
        List<Attribute> members = new ArrayList<>();
        boolean sameNames = true;
        for (int i = 0; i < a.members().size(); i++) {
            Attribute first = a.members().get(i);
            Attribute second = b.members().get(i);
            SqlType common = of(first.type(), second.type());
            if (common == null) {
                return null;
            }
            sameNames &= first.name().equals(second.name());
            members.add(new Attribute(first.name(), common, first.nullable() || second.nullable()));
        }
        return sameNames ? SqlType.nested(a.kind(), members) : DatabendTypes.tuple(members);
    }

    /** Whether one type of number holds every value of another. */
    static boolean isLossless(SqlType source, SqlType target) {
        if (target.kind() == Kind.INTEGER) {
            return source.kind() == Kind.INTEGER
                    && source.precision() < target.precision()
                    && (source.isUnsigned() || !target.isUnsigned());
        }
        if (target.kind() == Kind.FLOAT) {
            return !ExactNumbers.isDecimal(source) && source.precision() < target.precision();
        }
        return source.kind() != Kind.FLOAT
                && source.scale() <= target.scale()
                && ExactNumbers.wholeDigits(source) <= ExactNumbers.wholeDigits(target);
    }
}
