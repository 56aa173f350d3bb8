package io.sheafdb.types.internal.dialect;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The dialects on the class path. */
public final class Dialects {
    public static final String DEFAULT = "standard";

    private static final Map<String, Dialect> BY_NAME = load();

    private Dialects() {}

    private static Map<String, Dialect> load() {
        Map<String, Dialect> dialects = new TreeMap<>();
        for (Dialect dialect : ServiceLoader.load(Dialect.class, Dialect.class.getClassLoader())) {
            dialects.put(dialect.name(), dialect);
        }
        return dialects;
    }

    /** In the order of their names. */
    public static List<Dialect> all() {
        return List.copyOf(BY_NAME.values());
    }

    /** The dialect whose rules hold for a type: the standard one if it has the type. */
    public static Dialect ownerOf(SqlType type) {
        return Stream.concat(Stream.of(named(DEFAULT)), BY_NAME.values().stream())
                .filter(dialect -> dialect.owns(type))
                .findFirst()
                .orElseThrow(() -> SqlState.NOT_SUPPORTED.error("No dialect on the class path has the type "
                        + Messages.printable(type.toString()) + ". Add the one that the data was written with."));
    }

    /** The value as a dialect sees it. One of a foreign type goes by way of a standard type. */
    public static Expr adopt(Expr value, Dialect dialect) {
        if (dialect.owns(value.type())) {
            return value;
        }
        Expr standard = named(DEFAULT).owns(value.type())
                ? value
                : ownerOf(value.type()).toStandard(value);
        return dialect.owns(standard.type()) ? standard : dialect.fromStandard(standard);
    }

    /** Calls a function of the shared library by the standard dialect's rules, on another dialect's values. */
    public static Expr callShared(Dialect dialect, String name, List<Expr> arguments, FunctionLibrary library) {
        Dialect standard = named(DEFAULT);
        List<Expr> converted =
                arguments.stream().map(argument -> adopt(argument, standard)).toList();
        return adopt(library.resolve(standard, name, converted), dialect);
    }

    public static Dialect named(String name) {
        Dialect dialect = BY_NAME.get(name.toLowerCase(Locale.ROOT));
        if (dialect == null) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("The dialect " + Messages.name(name) + " is not available."
                    + Messages.suggestion(name, BY_NAME.keySet()) + " Choose from: "
                    + String.join(", ", BY_NAME.keySet()) + ".");
        }
        return dialect;
    }
}
