package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The scalar functions that every dialect shares. */
public final class Functions {
    public static final FunctionLibrary LIBRARY = new Library();

    private Functions() {}

    static List<Topic> topics() {
        return Registry.TOPICS;
    }

    /** A section of the manual. */
    record Topic(String title, String introduction, List<Definition> definitions) {}

    /** A class of its own, so that a program that calls no function never builds it. */
    private static final class Registry {
        static final List<Topic> TOPICS = List.of(
                TextFunctions.topic(),
                SearchFunctions.topic(),
                NumberFunctions.topic(),
                DateFunctions.topic(),
                GeneralFunctions.topic());
        static final Map<String, Definition> BY_NAME = index();

        private static Map<String, Definition> index() {
            Map<String, Definition> byName = new TreeMap<>();
            for (Topic topic : TOPICS) {
                for (Definition definition : topic.definitions()) {
                    for (String name : definition.names()) {
                        if (byName.put(name, definition) != null) {
                            throw new IllegalStateException("Two functions are named " + name);
                        }
                    }
                }
            }
            return Collections.unmodifiableMap(byName);
        }
    }

    private static final class Library implements FunctionLibrary {
        @Override
        public Set<String> names() {
            return Registry.BY_NAME.keySet();
        }

        @Override
        public Expr resolve(Dialect dialect, String name, List<Expr> arguments) {
            Definition definition = Registry.BY_NAME.get(name);
            if (definition == null) {
                throw SqlState.UNDEFINED_FUNCTION.error("The function " + Messages.name(name) + " does not exist."
                        + Messages.suggestion(name, names()));
            }
            return definition.resolve(dialect, name, arguments);
        }
    }
}
