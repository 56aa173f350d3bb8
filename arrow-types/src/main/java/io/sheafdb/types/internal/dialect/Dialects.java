package io.sheafdb.types.internal.dialect;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;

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
