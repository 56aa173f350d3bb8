package io.sheafdb.types.internal.dialect.databend;

import static io.sheafdb.types.internal.cast.CastMatrix.kinds;
import static io.sheafdb.types.internal.dialect.Coercion.ASSIGNMENT;
import static io.sheafdb.types.internal.dialect.Coercion.EXPLICIT;
import static io.sheafdb.types.internal.dialect.Coercion.IMPLICIT;
import static io.sheafdb.types.internal.dialect.Coercion.TRY;

import io.sheafdb.types.internal.bitmap.Bitmaps;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.CastMatrix;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.json.JsonCasts;
import io.sheafdb.types.internal.json.JsonParser;
import io.sheafdb.types.internal.nested.NestedCasts;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.variant.Variants;
import io.sheafdb.types.internal.vector.Vector;
import java.time.ZoneId;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** The casts under one choice of settings. An INSERT converts as CAST does, except that it parses text for a VARIANT. */
final class DatabendCasts {
    static final CastPolicy POLICY = new CastPolicy(
            Rounding.HALF_AWAY_FROM_ZERO,
            Overflow.REJECT,
            BadValue.FAIL,
            DatabendText.FORMAT,
            "Correct the value, or use TRY_CAST to get NULL.",
            DatabendTypes::name);

    private static final Predicate<SqlType> NUMBERS = DatabendTypes::isNumber;
    private static final Predicate<SqlType> NUMBERS_AND_BOOLEAN = NUMBERS.or(kinds(Kind.BOOLEAN));
    private static final Predicate<SqlType> INTEGERS = kinds(Kind.INTEGER);
    private static final Predicate<SqlType> TEXT = kinds(Kind.TEXT);
    private static final Predicate<SqlType> DATE = kinds(Kind.DATE);
    private static final Predicate<SqlType> TIMESTAMP = kinds(Kind.TIMESTAMP);
    private static final Predicate<SqlType> VARIANT = kinds(Kind.VARIANT);
    private static final Predicate<SqlType> BITMAP = kinds(Kind.BITMAP);
    private static final Map<Settings, DatabendCasts> BY_SETTINGS = new ConcurrentHashMap<>();

    private final Moments moments;
    private final CastMatrix matrix;
    /** The same, but text assigned to a VARIANT is parsed. */
    private final CastMatrix assignments;

    private record Settings(Rounding rounding, ZoneId zone) {}

    private DatabendCasts(Settings settings) {
        CastPolicy policy = POLICY.with(settings.rounding());
        moments = new Moments(settings.zone());
        matrix = rules(CastMatrix.builder(policy), policy);
        assignments = rules(
                CastMatrix.builder(policy).custom(ASSIGNMENT, TEXT, VARIANT, policy, DatabendCasts::parseJson), policy);
    }

    static DatabendCasts of(Rounding rounding, ZoneId zone) {
        return BY_SETTINGS.computeIfAbsent(new Settings(rounding, zone), DatabendCasts::new);
    }

    private CastMatrix rules(CastMatrix.Builder builder, CastPolicy policy) {
        return builder.implicit(NUMBERS, NUMBERS, CommonTypes::isLossless, policy)
                .implicit(INTEGERS, Types.BIGINT::equals, policy)
                .implicit(NUMBERS, Types.DOUBLE::equals, policy)
                .custom(IMPLICIT, DATE, TIMESTAMP, policy, moments::dateToTimestamp)
                .custom(IMPLICIT, type -> true, VARIANT, policy, this::toVariant)
                .custom(
                        IMPLICIT,
                        (source, target) -> NestedCasts.matches(source, target, this::widens),
                        policy,
                        this::byMember)
                .assignment(NUMBERS_AND_BOOLEAN.or(TEXT), NUMBERS_AND_BOOLEAN, policy)
                .assignment(NUMBERS_AND_BOOLEAN.or(kinds(Kind.DATE, Kind.INTERVAL)), TEXT, policy)
                .assignment(TEXT, kinds(Kind.INTERVAL), policy)
                .assignment(INTEGERS, DATE, policy)
                .assignment(DATE.or(TIMESTAMP), INTEGERS, policy)
                .custom(ASSIGNMENT, INTEGERS, TIMESTAMP, policy, Moments::fromCount)
                .custom(ASSIGNMENT, TEXT, DATE.or(TIMESTAMP), policy, moments::fromText)
                .custom(ASSIGNMENT, TIMESTAMP, TEXT.or(DATE), policy, moments::fromTimestamp)
                .custom(ASSIGNMENT, TEXT.or(INTEGERS), BITMAP, policy, Bitmaps::toBitmap)
                .custom(ASSIGNMENT, BITMAP, TEXT, policy, cast -> Bitmaps.toText())
                .custom(ASSIGNMENT, VARIANT, DatabendCasts::comesFromVariant, policy, this::fromVariant)
                .custom(
                        ASSIGNMENT,
                        (source, target) -> NestedCasts.matches(source, target, this::converts),
                        policy,
                        this::byMember)
                .build();
    }

    Moments moments() {
        return moments;
    }

    boolean allows(SqlType source, SqlType target, Coercion coercion) {
        return matrix.allows(source, target, coercion);
    }

    Expr cast(Expr value, SqlType target, Coercion coercion) {
        return (coercion == ASSIGNMENT ? assignments : matrix).cast(value, target, coercion);
    }

    Expr coerce(Expr value, SqlType target) {
        return cast(value, target, IMPLICIT);
    }

    boolean fitsArgument(SqlType source, SqlType target) {
        return allows(source, target, forArgument(source, target));
    }

    /** Converts implicitly; but where a scalar is needed, a VARIANT converts as by TRY_CAST. */
    Expr argument(Expr value, SqlType target) {
        return cast(value, target, forArgument(value.type(), target));
    }

    private static Coercion forArgument(SqlType source, SqlType target) {
        return source.kind() == Kind.VARIANT && target.layout() != Layout.TREE ? TRY : IMPLICIT;
    }

    /** The result is nullable just if the target is marked so or the cast is a TRY_CAST. */
    Expr written(Expr value, SqlType target, boolean markedNullable, Coercion coercion) {
        Expr converted = cast(value, target, coercion);
        if (markedNullable || coercion == TRY) {
            return nullable(converted);
        }
        if (!converted.nullable()) {
            return converted;
        }
        if (target.kind() == Kind.VARIANT) {
            return Variants.orJsonNull(converted);
        }
        return ScalarFunction.of(
                        "NOT NULL", target, () -> new NullCheck(new Cast(target, target, POLICY)), Trait.SEES_NULLS)
                .call(converted);
    }

    static Expr nullable(Expr value) {
        return value.nullable()
                ? value
                : ScalarFunction.of("nullable", value.type(), Cast.VIEW.kernels(), Trait.NEVER_FAILS, Trait.MAKES_NULLS)
                        .call(value);
    }

    static Conversion parseJson(Cast cast) {
        return JsonCasts.parse(cast, JsonParser.Numbers.INTEGER_OR_DOUBLE);
    }

    private boolean widens(Attribute source, Attribute target) {
        return (!source.nullable() || target.nullable()) && allows(source.type(), target.type(), IMPLICIT);
    }

    private boolean converts(Attribute source, Attribute target) {
        return allows(source.type(), target.type(), EXPLICIT);
    }

    private static Coercion coercionOf(Cast cast) {
        return cast.policy().badValue() == BadValue.NULL ? TRY : EXPLICIT;
    }

    private Conversion byMember(Cast cast) {
        return NestedCasts.conversion(cast, (member, type) -> cast(member, type, coercionOf(cast)));
    }

    /** A fraction becomes a double, as one in JSON text does, so that the two compare equal. */
    private Conversion toVariant(Cast cast) {
        return Variants.toVariant(
                cast,
                value -> cast(value, Types.VARCHAR, EXPLICIT),
                number -> number.type().scale() > 0 ? coerce(number, Types.DOUBLE) : number);
    }

    private static boolean comesFromVariant(SqlType target) {
        return target.kind() != Kind.BITMAP
                && target.kind() != Kind.NULL
                && target.members().stream().allMatch(member -> comesFromVariant(member.type()));
    }

    private Conversion fromVariant(Cast cast) {
        return Variants.fromVariant(cast, (scalar, target) -> {
            Kind kind = scalar.type().kind();
            boolean converts = kind == Kind.TEXT
                    || kind == target.kind()
                    || (kind != Kind.BINARY && DatabendTypes.isNumber(target));
            return converts ? cast(scalar, target, coercionOf(cast)) : null;
        });
    }

    private static final class NullCheck extends CastKernel {
        private final String target;

        NullCheck(Cast cast) {
            super(cast);
            target = DatabendTypes.shown(cast.target());
        }

        @Override
        protected void convert(Vector in, int rows, Vector out) {
            out.view(in, rows);
            for (int row = 0; in.mayHaveNulls() && row < rows; row++) {
                if (in.isNull(row)) {
                    reject(
                            row,
                            out,
                            () -> SqlState.NULL_NOT_ALLOWED.error("Cannot cast NULL to " + target
                                    + ", which is a non-nullable type. Cast to " + target + " NULL, or use TRY_CAST."));
                }
            }
            out.dropValidity();
        }
    }
}
