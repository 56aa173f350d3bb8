package io.sheafdb.types.internal.dialect.yql.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.vector.Bytes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The value of {@code Yson::Options}. In an expression it is a constant Yson map. */
record YsonOptions(boolean autoConvert, boolean strict) {
    static final String ADVICE = "Pass Yson::Options(false AS Strict) to get NULL.";
    /** What holds for a call without options. */
    static final YsonOptions NONE = new YsonOptions(false, true);

    private static final List<String> FIELDS = List.of("autoconvert", "strict");

    /** From the arguments of the call. A field that it does not give is false. */
    static YsonOptions of(List<Expr> arguments) {
        boolean[] values = new boolean[FIELDS.size()];
        int field = 0;
        for (Expr argument : arguments) {
            Object value = argument instanceof Literal literal ? literal.value() : null;
            if (value instanceof String name && FIELDS.contains(name.toLowerCase(Locale.ROOT))) {
                field = FIELDS.indexOf(name.toLowerCase(Locale.ROOT));
            } else if (value instanceof Boolean truth && field < values.length) {
                values[field++] = truth;
            } else {
                throw SqlState.INVALID_PARAMETER_VALUE.error(
                        "Yson::Options takes true or false AS AutoConvert and AS Strict, as in Yson::Options(false AS Strict).");
            }
        }
        return new YsonOptions(values[0], values[1]);
    }

    /** The options that an argument is, if it is any. */
    static Optional<YsonOptions> find(Expr argument) {
        return Stream.of(false, true)
                .flatMap(converts -> Stream.of(new YsonOptions(converts, false), new YsonOptions(converts, true)))
                .filter(options -> options.toLiteral().equals(argument))
                .findFirst();
    }

    Literal toLiteral() {
        String map = "{AutoConvert=%" + autoConvert + ";Strict=%" + strict + "}";
        return new Literal(DocumentTypes.YSON, Bytes.copyOf(map.getBytes(UTF_8)));
    }
}
