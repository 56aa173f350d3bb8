package io.sheafdb.engine.internal.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.engine.internal.eval.Constants;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.memory.Allocators;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every scalar function, on every type of every dialect, gives a value of its type or a proper error. */
class EveryTypeTest {
    private static final Dialect STANDARD = Dialects.named(Dialects.DEFAULT);
    private static final List<String> TEXTS = List.of(
            "1",
            "2024-02-29",
            "10:00:00",
            "1 day",
            "true",
            "[1]",
            "{}",
            "550e8400-e29b-41d4-a716-446655440000",
            "2024-02-29T10:00:00Z",
            "PT1S");

    @TestFactory
    Stream<DynamicTest> resultOrProperError() {
        return Dialects.all().stream().map(dialect -> DynamicTest.dynamicTest(dialect.name(), () -> check(dialect)));
    }

    private static void check(Dialect dialect) {
        List<Expr> samples = new ArrayList<>(List.of(new Literal(Types.NULL, null), dialect.stringLiteral("day")));
        dialect.sampleTypes().forEach(type -> samples.add(sample(dialect, type)));
        Map<String, String> failures = new TreeMap<>();
        int results = 0;
        try (BufferAllocator allocator = Allocators.newRoot(Long.MAX_VALUE)) {
            Constants constants = new Constants(allocator, List.of());
            for (Functions.Topic topic : Functions.topics()) {
                for (Definition definition : topic.definitions()) {
                    String name = definition.names().get(0);
                    for (List<Expr> arguments : calls(dialect, definition, samples)) {
                        try {
                            Literal result = constants.value(dialect.call(name, arguments, Functions.LIBRARY));
                            if (result.value() != null) {
                                dialect.display(dialect.settle(result.type()), result.value());
                            }
                            results++;
                        } catch (RuntimeException e) {
                            if (!(e instanceof SheafException proper)
                                    || proper.sqlState().equals("XX000")) {
                                failures.putIfAbsent(
                                        name,
                                        name
                                                + arguments.stream()
                                                        .map(Expr::type)
                                                        .toList() + ": " + e + " at " + e.getStackTrace()[0]);
                            }
                        }
                    }
                }
            }
        }
        assertThat(String.join("\n", failures.values())).isEmpty();
        assertThat(results).isGreaterThan(100);
    }

    /** Each sample in every place at once, and in each place among arguments that suit the others. */
    private static Set<List<Expr>> calls(Dialect dialect, Definition definition, List<Expr> samples) {
        Set<List<Expr>> calls = new LinkedHashSet<>();
        for (Definition.Overload overload :
                definition.isAggregate() ? List.<Definition.Overload>of() : definition.overloads()) {
            List<Expr> usual = overload.signature().parameters().stream()
                    .map(formal -> usual(dialect, formal.domain(), samples))
                    .toList();
            for (int count : new int[] {overload.signature().required(), usual.size()}) {
                for (Expr sample : samples) {
                    calls.add(Collections.nCopies(count, sample));
                    for (int place = 0; place < count; place++) {
                        List<Expr> arguments = new ArrayList<>(usual.subList(0, count));
                        arguments.set(place, sample);
                        calls.add(arguments);
                    }
                }
            }
        }
        return calls;
    }

    private static Expr usual(Dialect dialect, Domain domain, List<Expr> samples) {
        return samples.stream()
                .skip(1)
                .filter(sample -> domain.contains(sample.type()) && !sample.nullable())
                .findFirst()
                .orElseGet(() -> dialect.numberLiteral("1"));
    }

    /** A value of the type if some text casts to it, and otherwise its NULL. */
    private static Expr sample(Dialect dialect, SqlType type) {
        try (BufferAllocator allocator = Allocators.newRoot(Long.MAX_VALUE)) {
            for (Dialect caster : List.of(dialect, STANDARD)) {
                for (String text : caster.owns(type) ? TEXTS : List.<String>of()) {
                    Literal value = attempt(() -> new Constants(allocator, List.of())
                            .value(caster.cast(caster.stringLiteral(text), type, Coercion.EXPLICIT)));
                    if (value.value() != null) {
                        return value;
                    }
                }
            }
        }
        return new Literal(type, null);
    }

    private static Literal attempt(Supplier<Literal> cast) {
        try {
            return cast.get();
        } catch (SheafException refused) {
            return new Literal(Types.NULL, null);
        }
    }
}
