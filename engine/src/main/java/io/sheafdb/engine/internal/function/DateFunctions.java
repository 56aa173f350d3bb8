package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.FIXED_PER_STATEMENT;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.TOLERATES_ANY_BITS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.VOLATILE;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.function.Function;

/** The functions of dates, timestamps and intervals. */
final class DateFunctions {
    private static final String EXAMPLE_MOMENT = "TIMESTAMP '2024-05-17 09:30:15.25'";

    private DateFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Dates and times",
                """
                | Field | Type | Meaning |
                |---|---|---|
                | `millennium`, `century`, `decade`, `year`, `quarter`, `month`, `day`, `hour`, `minute` | `BIGINT` | As the calendar and the clock count. The 21st century starts in 2001. |
                | `week`, `isoyear` | `BIGINT` | The ISO 8601 week, which starts on Monday, and the year that it belongs to. |
                | `dow`, `isodow`, `doy` | `BIGINT` | The day of the week, with Sunday as 0 or as 7; the day of the year. |
                | `second`, `millisecond`, `microsecond` | `DECIMAL(8,6)`, `DECIMAL(8,3)`, `BIGINT` | The seconds with their fraction, in that unit. |
                | `epoch` | `BIGINT` for a date, else a decimal | Seconds since 1970. In an interval, a year has 365.25 days and a month 30. |

                `TIMESTAMP` stands for `TIMESTAMPTZ` too, which is read in UTC, and for `TIMESTAMP_NS`, whose nanoseconds are
                dropped. A field's name ignores case, and a length of time may be plural. An interval has no `isoyear`, `dow`,
                `isodow` or `doy`, a time has only `epoch` and the fields from `hour` down, and `date_trunc` takes neither these nor `epoch`.\
                """,
                List.of(
                        shorthand(DateField.CENTURY, "21"),
                        define("current_date, today", "The date of `now()` in UTC. Written without parentheses.")
                                .kernel(
                                        "-> DATE",
                                        DateKernels.clock(Types.DATE),
                                        VOLATILE,
                                        FIXED_PER_STATEMENT,
                                        NEVER_FAILS)
                                .withExample("current_date = CAST(now() AS DATE)", "true"),
                        define(
                                        "date_part, datepart",
                                        "One field, of the type given above; a `DOUBLE` if `field` is not a literal."
                                                + " Also written `extract(field FROM value)`.")
                                .overload("field VARCHAR, value TIMESTAMP -> NUMBER", DateFunctions::datePart)
                                .overload("field VARCHAR, value DATE -> NUMBER", DateFunctions::datePart)
                                .overload("field VARCHAR, value INTERVAL -> NUMBER", DateFunctions::datePart)
                                .overload("field VARCHAR, value TIME -> NUMBER", DateFunctions::datePart)
                                .withExample("date_part('doy', DATE '2024-02-01')", "32"),
                        define(
                                        "date_trunc, datetrunc",
                                        "The first moment of the year, month, day or other period of the value, by default in UTC.")
                                .overload("field VARCHAR, value TIMESTAMP -> TIMESTAMP", DateFunctions::dateTrunc)
                                .overload(
                                        "field VARCHAR, value TIMESTAMPTZ, zone VARCHAR -> TIMESTAMPTZ",
                                        DateFunctions::dateTruncInZone)
                                .withExample("date_trunc('month', DATE '2024-05-17')", "2024-05-01 00:00:00"),
                        shorthand("day, dayofmonth", DateField.DAY, "17"),
                        shorthand("dayofweek, weekday", DateField.DOW, "5"),
                        shorthand("dayofyear", DateField.DOY, "138"),
                        shorthand(DateField.DECADE, "202"),
                        define("epoch", "The same as `date_part('epoch', value)`, as a `DOUBLE`.")
                                .overload("value TIMESTAMP -> DOUBLE", DateFunctions::epoch)
                                .overload("value INTERVAL -> DOUBLE", DateFunctions::epoch)
                                .overload("value TIME -> DOUBLE", DateFunctions::epoch)
                                .withExample("epoch(TIMESTAMP '1970-01-01 00:01:00.5')", "60.5"),
                        shorthand(DateField.HOUR, "9"),
                        shorthand(DateField.ISODOW, "5"),
                        shorthand(DateField.ISOYEAR, "2024"),
                        define("make_date", "The date with these fields.")
                                .kernel("year BIGINT, month BIGINT, day BIGINT -> DATE", DateKernels::makeDate)
                                .withExample("make_date(2024, 2, 29)", "2024-02-29"),
                        shorthand(DateField.MICROSECOND, "15250000"),
                        shorthand(DateField.MILLENNIUM, "3"),
                        shorthand(DateField.MILLISECOND, "15250"),
                        shorthand(DateField.MINUTE, "30"),
                        shorthand(DateField.MONTH, "5"),
                        define(
                                        "now, transaction_timestamp, statement_timestamp",
                                        "When the statement started. Also written `current_timestamp`.")
                                .kernel(
                                        "-> TIMESTAMPTZ",
                                        DateKernels.clock(Types.TIMESTAMPTZ),
                                        VOLATILE,
                                        FIXED_PER_STATEMENT,
                                        NEVER_FAILS)
                                .withExample("now() = now()", "true"),
                        shorthand(DateField.QUARTER, "2"),
                        shorthand(DateField.SECOND, "15"),
                        shorthand("week, weekofyear", DateField.WEEK, "20"),
                        shorthand(DateField.YEAR, "2024")));
    }

    private static Definition shorthand(DateField field, String exampleResult) {
        return shorthand(field.label(), field, exampleResult);
    }

    private static Definition shorthand(String names, DateField field, String exampleResult) {
        Function<Invocation, Expr> implementation = call -> wholeField(field, call);
        Definition definition = define(
                        names,
                        "The same as `date_part('" + field.label() + "', value)`"
                                + (field.scale() == 0 ? "." : ", without the fraction."))
                .overload("value TIMESTAMP -> BIGINT", implementation)
                .overload("value DATE -> BIGINT", implementation)
                .overload("value INTERVAL -> BIGINT", implementation)
                .withExample(names.split(",", -1)[0] + "(" + EXAMPLE_MOMENT + ")", exampleResult);
        return field.isOfTime() ? definition.overload("value TIME -> BIGINT", implementation) : definition;
    }

    private static Expr wholeField(DateField field, Invocation call) {
        if (field.scale() == 0) {
            return fieldOf(field, call.argument(0));
        }
        return call.with(fieldOf(DateField.MICROSECOND, call.argument(0)))
                .apply(field == DateField.SECOND ? Moments::wholeSeconds : Moments::wholeMilliseconds, NEVER_FAILS);
    }

    private static Expr epoch(Invocation call) {
        return Invocation.cast(fieldOf(DateField.EPOCH, call.argument(0)), Types.DOUBLE);
    }

    private static Expr dateTruncInZone(Invocation call) {
        Expr local = Invocation.call("timezone", call.argument(2), call.argument(1));
        return Invocation.call("timezone", call.argument(2), Invocation.call("date_trunc", call.argument(0), local));
    }

    private static Expr datePart(Invocation call) {
        Expr value = call.argument(1);
        if (call.literal(0) instanceof String name) {
            return fieldOf(DateField.named(name), value);
        }
        if (value.type().kind() == Kind.TIME) {
            throw SqlState.NOT_SUPPORTED.error("The field of a TIME must be a literal. Write it as a quoted string.");
        }
        if (value.type().kind() == Kind.DATE) {
            value = call.dialect().cast(value, Types.TIMESTAMP, Coercion.EXPLICIT);
        }
        return call.withArguments(List.of(call.argument(0), value)).apply(Types.DOUBLE, () -> DateKernels::namedField);
    }

    /** A call that is named after its field, so that all spellings of it are equal. */
    private static Expr fieldOf(DateField field, Expr value) {
        SqlType type = value.type();
        SqlType result = field.scale() == 0 ? Types.BIGINT : Types.decimal(8, field.scale());
        Kernel kernel;
        if (type.kind() == Kind.DATE) {
            result = field == DateField.EPOCH ? Types.BIGINT : result;
            kernel = DateKernels.dateField(field, type);
        } else if (type.kind() != Kind.INTERVAL) {
            if (type.kind() == Kind.TIME && !field.isOfTime()) {
                throw SqlState.NOT_SUPPORTED.error(
                        "A TIME has no field " + field.label() + ". Add the time to a date first.");
            }
            result = field == DateField.EPOCH ? Types.decimal(18, field.scale()) : result;
            kernel = DateKernels.timestampField(field, type);
        } else if (field == DateField.EPOCH) {
            result = Types.decimal(23, field.scale());
            kernel = DateKernels::intervalEpoch;
        } else {
            // Refuses a field that intervals lack, before any row is read.
            field.ofInterval(0, 0, 0);
            kernel = DateKernels.intervalField(field);
        }
        return ScalarFunction.of(field.label(), result, () -> kernel, NEVER_FAILS, TOLERATES_ANY_BITS)
                .call(value);
    }

    private static Expr dateTrunc(Invocation call) {
        boolean safe = call.literal(0) instanceof String name
                && DateField.named(name).truncate(call.type(1).min()) >= Types.TIMESTAMP.min();
        SqlType result = call.type(1).kind() == Kind.INSTANT ? Types.TIMESTAMPTZ : Types.TIMESTAMP;
        return call.apply(result, () -> DateKernels::truncate, Invocation.neverFailsIf(safe));
    }
}
