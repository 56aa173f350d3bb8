package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;

import io.sheafdb.engine.internal.function.Moments.Unit;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.Locale;

/** The functions that build moments and intervals, measure between them, and change their zone. */
final class CalendarFunctions {
    private static final String SPAN = "field VARCHAR, start TIMESTAMP, end TIMESTAMP -> BIGINT";
    private static final String FIELDS =
            "year BIGINT, month BIGINT, day BIGINT, hour BIGINT, minute BIGINT, second DOUBLE";
    private static final String COUNT = "value TIMESTAMP -> BIGINT";

    private CalendarFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Calendar arithmetic and zones",
                """
                A zone is a name from the time zone database, in any case. A local time that the clocks show twice is the later
                moment, and one that they skip is read with the offset from before the change. No result depends on the JVM's zone.\
                """,
                List.of(
                        define(
                                        "age",
                                        "The years, months, days and time from `start` to `end`, which is by default the start of today.")
                                .kernel("end TIMESTAMP, start TIMESTAMP -> INTERVAL", Spans::age, NEVER_FAILS)
                                .overload(
                                        "start TIMESTAMP -> INTERVAL",
                                        call -> call.with(
                                                        Invocation.cast(
                                                                Invocation.call("current_date"), Types.TIMESTAMP),
                                                        call.argument(0))
                                                .apply(Spans::age, NEVER_FAILS))
                                .withExample("age(DATE '2024-05-17', DATE '2020-01-10')", "4 years 4 mons 7 days"),
                        define("date_add", "The same as `value + amount`.")
                                .overload(
                                        "value ANY, amount ANY -> ANY",
                                        call -> call.dialect().operator("+", call.arguments()))
                                .withExample("date_add(DATE '2024-01-31', INTERVAL '1 month')", "2024-02-29 00:00:00"),
                        define(
                                        "date_diff, datediff",
                                        "How many boundaries of the field lie between two moments. Weeks are whole runs of seven days.")
                                .overload(SPAN, call -> call.apply(Types.BIGINT, () -> Spans.difference(false)))
                                .withExample("date_diff('month', DATE '2024-01-31', DATE '2024-02-01')", "1"),
                        define("date_sub, datesub", "How many whole periods of the field lie between two moments.")
                                .overload(SPAN, call -> call.apply(Types.BIGINT, () -> Spans.difference(true)))
                                .withExample("date_sub('month', DATE '2024-01-31', DATE '2024-02-01')", "0"),
                        define("epoch_ms", "The milliseconds since 1970, rounded; or the timestamp after so many.")
                                .kernel(COUNT, Moments.toCount(1000), NEVER_FAILS)
                                .kernel("milliseconds BIGINT -> TIMESTAMP", Moments.fromCount(1000))
                                .withExample("epoch_ms(1500)", "1970-01-01 00:00:01.5"),
                        define("epoch_us", "The microseconds since 1970.")
                                .kernel(COUNT, Moments.toCount(1), NEVER_FAILS)
                                .withExample("epoch_us(TIMESTAMP '1970-01-01 00:00:01')", "1000000"),
                        define("last_day", "The last day of the month.")
                                .kernel("value TIMESTAMP -> DATE", Moments::lastDay, NEVER_FAILS)
                                .withExample("last_day(DATE '2024-02-10')", "2024-02-29"),
                        define("make_interval", "The sum of these lengths.")
                                .kernel(
                                        "years BIGINT, months BIGINT?, weeks BIGINT?, days BIGINT?, hours BIGINT?, minutes BIGINT?, seconds DOUBLE? -> INTERVAL",
                                        Moments.interval(Unit.values()))
                                .withExample("make_interval(0, 0, 1, 2, 3)", "9 days 03:00:00"),
                        define("make_time", "The time with these fields.")
                                .kernel("hour BIGINT, minute BIGINT, second DOUBLE -> TIME", Moments::makeTime)
                                .withExample("make_time(9, 30, 15.5)", "09:30:15.5"),
                        define(
                                        "make_timestamp",
                                        "The timestamp with these fields, or so many microseconds after 1970 began.")
                                .kernel(FIELDS + " -> TIMESTAMP", Moments::makeTimestamp)
                                .kernel("microseconds BIGINT -> TIMESTAMP", Moments.fromCount(1))
                                .withExample("make_timestamp(2024, 5, 17, 9, 30, 0)", "2024-05-17 09:30:00"),
                        define(
                                        "make_timestamptz",
                                        "The moment at which a zone's clocks, by default UTC's, show these fields.")
                                .overload(FIELDS + ", zone VARCHAR? -> TIMESTAMPTZ", CalendarFunctions::makeInstant)
                                .withExample("hour(make_timestamptz(2024, 5, 17, 9, 30, 0, 'Asia/Tokyo'))", "0"),
                        define(
                                        "time_bucket, date_bin",
                                        "The start of the bucket that holds the value. Buckets count from `origin`: by default"
                                                + " Monday 2000-01-03, or January 2000. Buckets of months start on the first.")
                                .overload(
                                        "width INTERVAL, value TIMESTAMP, origin TIMESTAMP? -> TIMESTAMP",
                                        call -> call.apply(Moments.like(call.type(1)), () -> Spans::bucket))
                                .overload(
                                        "width INTERVAL, value DATE, origin DATE? -> DATE",
                                        CalendarFunctions::bucketOfDate)
                                .withExample(
                                        "time_bucket(INTERVAL '15 minutes', TIMESTAMP '2024-05-17 09:41:00')",
                                        "2024-05-17 09:30:00"),
                        define(
                                        "timezone",
                                        "For a `TIMESTAMPTZ`, the `TIMESTAMP` on the zone's clocks; for a `TIMESTAMP`, the `TIMESTAMPTZ` at"
                                                + " which they show it. Also written `value AT TIME ZONE zone`.")
                                .overload("zone VARCHAR, value TIMESTAMP -> TIMESTAMP", CalendarFunctions::changeZone)
                                .withExample(
                                        "TIMESTAMPTZ '2024-07-01 12:00:00+00' AT TIME ZONE 'Europe/Paris'",
                                        "2024-07-01 14:00:00"),
                        interval(Unit.DAYS, "BIGINT", "2 days"),
                        interval(Unit.HOURS, "BIGINT", "02:00:00"),
                        interval(Unit.MICROSECONDS, "BIGINT", "00:00:00.000002"),
                        interval(Unit.MILLISECONDS, "DOUBLE", "00:00:00.002"),
                        interval(Unit.MINUTES, "BIGINT", "00:02:00"),
                        interval(Unit.MONTHS, "BIGINT", "2 mons"),
                        interval(Unit.QUARTERS, "BIGINT", "6 mons"),
                        interval(Unit.SECONDS, "DOUBLE", "00:00:02"),
                        interval(Unit.WEEKS, "BIGINT", "14 days"),
                        interval(Unit.YEARS, "BIGINT", "2 years"),
                        define("yearweek", "The ISO year times 100, plus the ISO week.")
                                .kernel(COUNT, Moments::yearWeek, NEVER_FAILS)
                                .withExample("yearweek(DATE '2024-12-30')", "202501")));
    }

    private static Definition interval(Unit unit, String countType, String exampleResult) {
        String units = unit.name().toLowerCase(Locale.ROOT);
        return define("to_" + units, "An interval of so many " + units + ".")
                .kernel("count " + countType + " -> INTERVAL", Moments.interval(unit))
                .withExample("to_" + units + "(2)", exampleResult);
    }

    private static Expr makeInstant(Invocation call) {
        Expr local =
                call.withArguments(call.arguments().subList(0, 6)).apply(Types.TIMESTAMP, () -> Moments::makeTimestamp);
        return call.arguments().size() == 6
                ? Invocation.cast(local, Types.TIMESTAMPTZ)
                : Invocation.call("timezone", call.argument(6), local);
    }

    private static Expr changeZone(Invocation call) {
        boolean toLocal = call.type(1).kind() == Kind.INSTANT;
        return call.apply(toLocal ? Types.TIMESTAMP : Types.TIMESTAMPTZ, () -> Zone.conversion(toLocal));
    }

    private static Expr bucketOfDate(Invocation call) {
        List<Expr> arguments = call.standard().arguments().stream()
                .map(value -> value.type().kind() == Kind.DATE ? Invocation.cast(value, Types.TIMESTAMP) : value)
                .toList();
        return Invocation.cast(call.withArguments(arguments).apply(Types.TIMESTAMP, () -> Spans::bucket), Types.DATE);
    }
}
