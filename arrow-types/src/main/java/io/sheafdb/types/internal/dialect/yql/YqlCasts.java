package io.sheafdb.types.internal.dialect.yql;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastMatrix;
import io.sheafdb.types.internal.cast.CastPolicy;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.yql.document.Documents;
import io.sheafdb.types.internal.dialect.yql.number.DecimalCasts;
import io.sheafdb.types.internal.dialect.yql.number.Decimals;
import io.sheafdb.types.internal.dialect.yql.number.DyNumbers;
import io.sheafdb.types.internal.dialect.yql.number.Floats;
import io.sheafdb.types.internal.dialect.yql.number.Integers;
import io.sheafdb.types.internal.dialect.yql.text.Strings;
import io.sheafdb.types.internal.dialect.yql.time.TimeCasts;
import io.sheafdb.types.internal.dialect.yql.time.TimeText;
import io.sheafdb.types.internal.dialect.yql.time.TimeType;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.policy.Rounding;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Vector;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which types convert to which, when, and how. */
final class YqlCasts {
    private static final TextFormat TEXT =
            new TextFormat("yql", false, List.of("true"), List.of("false"), "nan", "inf", false, 'T', 0);

    /** CAST gives NULL for a bad value, and an infinity for a Decimal that is too large. */
    static final CastPolicy LENIENT = new CastPolicy(
            Rounding.HALF_EVEN,
            Overflow.REJECT,
            BadValue.NULL,
            TEXT,
            "Use CAST to get NULL for such values.",
            YqlTypes::name);

    /** A value that is stored must fit its column. */
    static final CastPolicy STRICT = LENIENT.with(BadValue.FAIL);

    private static final Predicate<SqlType> BOOL = Types.BOOLEAN::equals;
    private static final Predicate<SqlType> INTEGERS = CastMatrix.kinds(Kind.INTEGER);
    private static final Predicate<SqlType> FLOATS = CastMatrix.kinds(Kind.FLOAT);
    private static final Predicate<SqlType> NUMBERS = YqlTypes::isPrimitiveNumber;
    private static final Predicate<SqlType> DECIMALS = Decimals::isDecimal;
    private static final Predicate<SqlType> STRING = Types.BLOB::equals;
    private static final Predicate<SqlType> UTF8 = Types.VARCHAR::equals;
    private static final Predicate<SqlType> STRINGS = Strings::isString;
    private static final Predicate<SqlType> UUID_TYPE = Types.UUID::equals;
    private static final Predicate<SqlType> DYNUMBER = DyNumbers.TYPE::equals;
    private static final Predicate<SqlType> MOMENTS = TimeType::isMoment;
    private static final Predicate<SqlType> INTERVALS = TimeType::isInterval;
    private static final Predicate<SqlType> TIMES = TimeType::isTime;
    private static final Predicate<SqlType> COUNTED =
            TIMES.and(type -> !(TimeType.of(type).zoned() && TimeType.of(type).extended()));

    private static final Function<Cast, Conversion> SHARED = Cast::conversion;

    /** What CAST does. The rules for coercions run the same kernels. */
    private static final CastMatrix EXPLICIT = explicit().build();

    static final CastMatrix MATRIX = coercions(explicit()).build();

    private YqlCasts() {}

    private static CastMatrix.Builder explicit() {
        CastMatrix.Builder casts = CastMatrix.builder(LENIENT)
                .explicit(BOOL, NUMBERS, LENIENT)
                .explicit(NUMBERS, BOOL, LENIENT)
                .explicit(INTEGERS, NUMBERS, LENIENT)
                .explicit(Types.REAL::equals, FLOATS, LENIENT)
                .explicit(FLOATS, INTEGERS.and(type -> !type.isUnsigned()), LENIENT.with(Rounding.TOWARD_ZERO))
                .explicit(STRINGS, NUMBERS.or(BOOL).or(STRINGS), LENIENT)
                .explicit(INTEGERS.or(BOOL), STRING, LENIENT);
        add(casts, FLOATS, SqlType::isUnsigned, Floats::toUnsigned);
        add(casts, FLOATS, FLOATS, kernel("narrow", true, Floats::narrow));
        add(casts, FLOATS, STRING, Floats::toText);
        add(casts, YqlTypes::isExact, DECIMALS, DecimalCasts::fromExact);
        add(casts, DECIMALS, NUMBERS, DecimalCasts::toNumber);
        add(casts, STRINGS, DECIMALS, DecimalCasts::fromText);
        add(casts, DECIMALS, STRING, DecimalCasts::toText);
        add(casts, STRINGS, DYNUMBER, kernel("parse", true, DyNumbers::read));
        add(casts, DYNUMBER, STRINGS, kernel("print", false, DyNumbers::print));
        add(casts, STRING, UUID_TYPE, kernel("parse", true, Strings::readUuids));
        add(casts, UUID_TYPE, STRINGS, kernel("print", false, Strings::printUuids));
        add(casts, MOMENTS, MOMENTS, TimeCasts::between);
        add(casts, INTERVALS, INTERVALS, TimeCasts::between);
        add(casts, COUNTED, NUMBERS, TimeCasts::toNumber);
        add(casts, INTEGERS, COUNTED, TimeCasts::fromInteger);
        add(casts, STRINGS, TIMES, TimeText::reader);
        add(casts, TIMES, STRINGS, TimeText::printer);
        return Documents.addCasts(casts, LENIENT);
    }

    private static void add(
            CastMatrix.Builder casts,
            Predicate<SqlType> sources,
            Predicate<SqlType> targets,
            Function<Cast, Conversion> method) {
        casts.custom(Coercion.EXPLICIT, sources, targets, LENIENT.with(Overflow.SATURATE), method);
    }

    static Function<Cast, Conversion> kernel(String method, boolean hasBadValues, Kernel kernel) {
        return cast -> new Conversion(method, hasBadValues, false, () -> kernel);
    }

    /** These come after the rules for CAST, and those for storing before the implicit ones, which may wrap. */
    private static CastMatrix.Builder coercions(CastMatrix.Builder casts) {
        Predicate<SqlType> readable = NUMBERS.or(BOOL).or(STRINGS);
        Predicate<SqlType> documents = YqlTypes::isDocument;
        Function<Cast, Conversion> asCast = Checked.of(YqlCasts::lenient);
        Coercion store = Coercion.ASSIGNMENT;
        CastPolicy exact = STRICT.with(Rounding.EXACT);
        return casts.custom(store, INTEGERS, NUMBERS, STRICT, SHARED)
                .custom(store, FLOATS, FLOATS, STRICT, asCast)
                .custom(store, YqlTypes::isExact, DECIMALS, STRICT, Checked.of(DecimalCasts::fromExact))
                .custom(store, MOMENTS, MOMENTS, exact, Checked.of(TimeCasts::between))
                .custom(store, INTERVALS, INTERVALS, exact, Checked.of(TimeCasts::between))
                .custom(store, STRING, UTF8, STRICT, SHARED)
                .custom(store, STRING, documents.or(UUID_TYPE), STRICT, asCast)
                // Files and parameters bring their values as Utf8.
                .custom(store, UTF8, readable, STRICT, SHARED)
                .custom(store, UTF8, DECIMALS, STRICT, Checked.of(DecimalCasts::fromText))
                .custom(store, UTF8, TIMES.or(DYNUMBER).or(Documents.JSON_DOCUMENT::equals), STRICT, asCast)
                .custom(store, Documents.JSON::equals, Documents.JSON_DOCUMENT::equals, STRICT, asCast)
                .custom(Coercion.IMPLICIT, YqlCasts::widens, LENIENT, YqlCasts::widen);
    }

    private static boolean widens(SqlType source, SqlType target) {
        return target.equals(YqlTypes.common(source, target));
    }

    private static Conversion widen(Cast cast) {
        boolean wraps = cast.target().kind() == Kind.INTEGER && !Integers.holds(cast.target(), cast.source());
        return wraps ? Integers.bitCast(cast.target()) : lenient(cast);
    }

    /** The conversion that CAST uses for a pair of different types. */
    private static Conversion lenient(Cast cast) {
        Call call = (Call) EXPLICIT.cast(new ColumnRef(0, cast.source(), false), cast.target(), Coercion.EXPLICIT);
        ScalarFunction function = call.function();
        return new Conversion(
                function.variant(),
                function.has(Trait.MAKES_NULLS),
                function.has(Trait.TOLERATES_ANY_BITS),
                function.kernels());
    }

    static boolean allows(SqlType source, SqlType target, Coercion coercion) {
        return MATRIX.allows(storedAs(source, target, coercion), target, coercion);
    }

    /** CAST does not read Utf8 as Json, Yson or Uuid, but a file's text must still go into such a column. */
    private static SqlType storedAs(SqlType source, SqlType target, Coercion coercion) {
        boolean asString = coercion == Coercion.ASSIGNMENT
                && UTF8.test(source)
                && (UUID_TYPE.test(target) || target.equals(Documents.JSON) || target.equals(Documents.YSON));
        return asString ? Types.BLOB : source;
    }

    static Expr cast(Expr value, SqlType target, Coercion coercion) {
        BigInteger constant = Integers.valueOf(value);
        if (constant != null && target.kind() == Kind.INTEGER && Integers.holds(target, constant)) {
            return Integers.literal(target, constant);
        }
        Expr result = unfolded(value, target, coercion);
        return value instanceof Literal && Strings.isString(value.type()) ? evaluate(result) : result;
    }

    static Expr coerce(Expr value, SqlType target) {
        return value instanceof Literal
                ? evaluate(cast(value, target, Coercion.IMPLICIT))
                : cast(value, target, Coercion.IMPLICIT);
    }

    /** The cast as a call, even of a literal, so that the types alone decide whether it may be NULL. */
    static Expr unfolded(Expr value, SqlType target, Coercion coercion) {
        SqlType source = storedAs(value.type(), target, coercion);
        if (source.equals(target) || source.kind() == Kind.NULL) {
            return MATRIX.cast(value, target, coercion);
        }
        if (!MATRIX.allows(source, target, Coercion.EXPLICIT)) {
            throw SqlState.CANNOT_COERCE.error("There is no cast from " + YqlTypes.name(source) + " to "
                    + YqlTypes.name(target) + ". " + detour(source, target));
        }
        return MATRIX.cast(new ColumnRef(0, source, false), target, coercion).withChildren(List.of(value));
    }

    private static String detour(SqlType source, SqlType target) {
        if (TimeType.isFields(source)) {
            return "Make a moment of it first, with DateTime::MakeTimestamp for example.";
        }
        boolean counts =
                !STRINGS.test(source) && !STRINGS.test(target) && !(FLOATS.test(source) && DECIMALS.test(target));
        return (counts ? Stream.of(Types.BIGINT, Types.BLOB) : Stream.of(Types.BLOB))
                .filter(step -> MATRIX.allows(source, step, Coercion.EXPLICIT))
                .filter(step -> MATRIX.allows(step, target, Coercion.EXPLICIT))
                .map(step -> "Go through " + YqlTypes.name(step) + ": CAST(CAST(... AS " + YqlTypes.name(step) + ") AS "
                        + YqlTypes.name(target) + ").")
                .findFirst()
                .orElse("Compute the value with a function or CASE.");
    }

    /** The result of a literal, or of a call whose one argument is a literal. */
    static Literal evaluate(Expr expr) {
        if (!(expr instanceof Call call)) {
            return (Literal) expr;
        }
        Literal argument = (Literal) call.arguments().get(0);
        if (argument.value() == null) {
            return new Literal(call.type(), null);
        }
        return Scratch.withVector(argument.type(), argument.value(), in -> {
            Vector out = new Vector(in.workspace());
            call.function().kernels().get().apply(new Vector[] {in}, 1, out);
            return new Literal(call.type(), JavaValues.get(out, 0, call.type()));
        });
    }
}
