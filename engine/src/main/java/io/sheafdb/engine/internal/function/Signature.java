package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parameters and result of one overload.
 *
 * @param required how many of the parameters a call must give
 * @param variadic whether the last parameter may repeat
 */
record Signature(List<Formal> parameters, int required, boolean variadic, Domain result) {
    static final int NO_FIT = Integer.MAX_VALUE;

    /**
     * Reads a signature such as {@code text VARCHAR, count BIGINT? -> VARCHAR}. A question mark makes a parameter
     * optional, and three dots let the last one repeat.
     */
    static Signature parse(String text) {
        int arrow = text.indexOf("-> ");
        List<Formal> parameters = new ArrayList<>();
        int required = 0;
        if (arrow > 0) {
            for (String parameter : text.substring(0, arrow).split(",", -1)) {
                String[] words =
                        parameter.replace("?", "").replace("...", "").strip().split(" ", -1);
                parameters.add(new Formal(words[0], Domain.valueOf(words[1])));
                required += parameter.contains("?") ? 0 : 1;
            }
        }
        return new Signature(
                List.copyOf(parameters), required, text.contains("..."), Domain.valueOf(text.substring(arrow + 3)));
    }

    boolean takes(int count) {
        return count >= required && (variadic || count <= parameters.size());
    }

    /** How many of the arguments must change their kind, or {@link #NO_FIT}. */
    int conversions(Dialect dialect, List<Expr> arguments) {
        if (!takes(arguments.size())) {
            return NO_FIT;
        }
        int conversions = 0;
        for (int i = 0; i < arguments.size(); i++) {
            SqlType type = arguments.get(i).type();
            if (!domain(i).contains(type)) {
                if (!domain(i).converts(dialect, type)) {
                    return NO_FIT;
                }
                conversions++;
            }
        }
        return conversions;
    }

    List<Expr> coerce(Dialect dialect, List<Expr> arguments) {
        return IntStream.range(0, arguments.size())
                .mapToObj(i -> domain(i).coerce(dialect, arguments.get(i)))
                .toList();
    }

    /** The call as the manual and errors show it. */
    String describe(String name) {
        StringBuilder text = new StringBuilder(name).append('(');
        for (int i = 0; i < parameters.size(); i++) {
            Formal parameter = parameters.get(i);
            text.append(i >= required ? " [" : "").append(i > 0 ? ", " : "");
            text.append(parameter.name()).append(' ').append(parameter.domain());
        }
        return text + "]".repeat(parameters.size() - required) + (variadic ? ", ...)" : ")");
    }

    private Domain domain(int argument) {
        return parameters.get(Math.min(argument, parameters.size() - 1)).domain();
    }

    record Formal(String name, Domain domain) {}
}
