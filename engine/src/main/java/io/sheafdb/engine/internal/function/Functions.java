package io.sheafdb.engine.internal.function;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The functions that every dialect shares. */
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
                SpellingFunctions.topic(),
                SearchFunctions.topic(),
                RegexFunctions.topic(),
                EncodingFunctions.topic(),
                NumberFunctions.topic(),
                MathFunctions.topic(),
                DateFunctions.topic(),
                CalendarFunctions.topic(),
                MomentTextFunctions.topic(),
                ListFunctions.topic(),
                DocumentFunctions.topic(),
                GeneralFunctions.topic(),
                AggregateFunctions.topic(),
                StatisticalFunctions.topic());
        static final Map<String, Definition> SCALARS = index(false);
        static final Map<String, Definition> AGGREGATES = index(true);

        private static Map<String, Definition> index(boolean aggregates) {
            Map<String, Definition> byName = new TreeMap<>();
            for (Topic topic : TOPICS) {
                for (Definition definition : topic.definitions()) {
                    for (String name : definition.names()) {
                        if (definition.isAggregate() == aggregates && byName.put(name, definition) != null) {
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
            return Registry.SCALARS.keySet();
        }

        @Override
        public Expr resolve(Dialect dialect, String name, List<Expr> arguments) {
            Definition definition = Registry.SCALARS.get(name);
            if (definition == null) {
                throw SqlState.UNDEFINED_FUNCTION.error("The function " + Messages.name(name) + " does not exist."
                        + Messages.suggestion(name, names()));
            }
            return definition.resolve(dialect, name, arguments);
        }

        @Override
        public Set<String> aggregateNames() {
            return Registry.AGGREGATES.keySet();
        }

        @Override
        public Dialect.Aggregation aggregate(Dialect dialect, String name, List<Expr> arguments) {
            return requireNonNull(Registry.AGGREGATES.get(name), name).resolveAggregate(name, arguments);
        }

        @Override
        public List<Entry> listing() {
            List<Entry> entries = new ArrayList<>();
            Registry.SCALARS.forEach((name, definition) -> list(name, definition, entries));
            Registry.AGGREGATES.forEach((name, definition) -> list(name, definition, entries));
            entries.sort(Comparator.comparing(Entry::name));
            return entries;
        }

        private static void list(String name, Definition definition, List<Entry> entries) {
            for (Definition.Overload overload : definition.overloads()) {
                Signature signature = overload.signature();
                entries.add(new Entry(
                        name,
                        definition.isAggregate() ? "aggregate" : "scalar",
                        signature.describe(name) + " -> " + signature.result(),
                        definition.description(),
                        definition.example()));
            }
        }
    }
}
