package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Definition.define;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.MAKES_NULLS;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.List;
import java.util.function.Function;

/** The functions between moments and text. */
final class MomentTextFunctions {
    private static final String PRINT = "value TIMESTAMP, format VARCHAR -> VARCHAR";
    private static final String PARSE = "text VARCHAR, format VARCHAR -> ";

    private MomentTextFunctions() {}

    static Functions.Topic topic() {
        return new Functions.Topic(
                "Dates as text",
                """
                | Part | Code | Template |
                |---|---|---|
                | Year, of four or two digits | `%Y` `%y` | `YYYY` `YY` |
                | Month: number, name, short name | `%m` `%B` `%b` | `MM` `Month` `Mon` |
                | Day of the month, of the year | `%d` `%e` `%j` | `DD` `DDD` |
                | Weekday: name, short name | `%A` `%a` | `Day` `Dy` |
                | Hour of 24, of 12, AM or PM | `%H` `%I` `%p` | `HH24` `HH12` `HH` `AM` `PM` |
                | Minute, second, milliseconds, microseconds | `%M` `%S` `%g` `%f` | `MI` `SS` `MS` `US` |
                | Offset from UTC | `%z` | `OF` |
                | ISO date, time, both | `%F` `%x`, `%T` `%X` `%R`, `%c` | |
                | Only written: ISO year, week and weekday | `%G` `%V` `%u` | `IYYY` `IW` `ID` |
                | Only written: other weeks and weekdays, quarter, zone | `%U` `%W` `%w` `%Z` | `WW` `W` `D` `Q` `TZ` |
                | Without filling | `%-d` | `FMDD` `FMMonth` |
                | Plain text | `%%` | `"text"` |

                Names are English, and in a template they take the case of their pattern. A `TIMESTAMPTZ` is written in UTC.\
                """,
                List.of(
                        name("dayname", "weekday", "%A", "Friday"),
                        name("monthname", "month", "%B", "May"),
                        define("strftime", "The value as text, by codes.")
                                .overload(PRINT, call -> print(call, MomentFormat::ofCodes))
                                .overload(
                                        "format VARCHAR, value TIMESTAMP -> VARCHAR",
                                        call -> print(
                                                call.with(call.argument(1), call.argument(0)), MomentFormat::ofCodes))
                                .withExample("strftime(DATE '2024-05-07', '%a %-d %b %Y')", "Tue 7 May 2024"),
                        define(
                                        "strptime",
                                        "Reads a text by codes; missing fields are those of 1900-01-01. A literal format with `%z` gives a `TIMESTAMPTZ`.")
                                .overload(
                                        PARSE + "TIMESTAMP",
                                        call -> call.apply(parsed(call), () -> new MomentParser(false, false)))
                                .withExample("strptime('17/05/2024 9:30', '%d/%m/%Y %H:%M')", "2024-05-17 09:30:00"),
                        define("to_char", "The value as text, by a template.")
                                .overload(PRINT, call -> print(call, MomentFormat::ofTemplate))
                                .withExample("to_char(DATE '2024-05-07', 'FMMonth DD, YYYY')", "May 07, 2024"),
                        define("to_date", "Reads a date by a template.")
                                .overload(
                                        PARSE + "DATE",
                                        call -> Invocation.cast(
                                                call.apply(Types.TIMESTAMP, () -> new MomentParser(true, false)),
                                                Types.DATE))
                                .withExample("to_date('05 Dec 2000', 'DD Mon YYYY')", "2000-12-05"),
                        define(
                                        "to_timestamp",
                                        "The moment so many seconds after 1970 began; or reads one by a template, by default in UTC.")
                                .kernel("seconds DOUBLE -> TIMESTAMPTZ", Moments::fromSeconds)
                                .overload(
                                        PARSE + "TIMESTAMPTZ",
                                        call -> call.apply(Types.TIMESTAMPTZ, () -> new MomentParser(true, false)))
                                .withExample("to_timestamp(86400.5)::TIMESTAMP", "1970-01-02 00:00:00.5"),
                        define("try_strptime", "As `strptime`, but NULL for a text that does not fit.")
                                .overload(
                                        PARSE + "TIMESTAMP",
                                        call -> call.apply(
                                                parsed(call), () -> new MomentParser(false, true), MAKES_NULLS))
                                .withExample("try_strptime('30/02/2024', '%d/%m/%Y') IS NULL", "true")));
    }

    private static Definition name(String name, String what, String code, String exampleResult) {
        return define(name, "The English name of the " + what + ".")
                .overload(
                        "value TIMESTAMP -> VARCHAR",
                        call -> print(
                                call.with(call.argument(0), new Literal(Types.VARCHAR, code)), MomentFormat::ofCodes))
                .withExample(name + "(DATE '2024-05-17')", exampleResult);
    }

    private static Expr print(Invocation call, Function<String, MomentFormat> syntax) {
        boolean zoned = call.type(0).kind() == Kind.INSTANT;
        return call.apply(Types.VARCHAR, () -> MomentFormat.printer(syntax, zoned));
    }

    private static SqlType parsed(Invocation call) {
        return call.literal(1) instanceof String format
                        && MomentFormat.ofCodes(format).hasOffset()
                ? Types.TIMESTAMPTZ
                : Types.TIMESTAMP;
    }
}
