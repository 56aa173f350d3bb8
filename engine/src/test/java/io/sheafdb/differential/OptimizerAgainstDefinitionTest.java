package io.sheafdb.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.engine.internal.function.Functions;
import io.sheafdb.planner.internal.bind.Binder;
import io.sheafdb.planner.internal.catalog.Catalog;
import io.sheafdb.planner.internal.catalog.FileRequest;
import io.sheafdb.planner.internal.catalog.Relation;
import io.sheafdb.planner.internal.catalog.Statistics;
import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.planner.internal.optimize.Optimizer;
import io.sheafdb.planner.internal.optimize.algebra.Expressions;
import io.sheafdb.planner.internal.optimize.algebra.Plans;
import io.sheafdb.planner.internal.plan.Command;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.syntax.ParsedStatement;
import io.sheafdb.planner.internal.syntax.Script;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * An optimized plan must give the rows of the plan that it came from, whatever the statistics say, and must not fail
 * where that one does not. To search further, pass {@code -Ddifferential.seed=N} and {@code -Ddifferential.queries=N}.
 */
class OptimizerAgainstDefinitionTest {
    private static final long SEED = Long.getLong("differential.seed", 1);
    private static final int QUERIES = Integer.getInteger("differential.queries", 300);

    private record Tables(Map<String, Table> tables) implements Catalog {
        @Override
        public Relation find(String name, boolean ignoreCase) {
            return tables.get(name);
        }

        @Override
        public Collection<String> names() {
            return tables.keySet();
        }

        @Override
        public Table openFile(FileRequest request) {
            throw new UnsupportedOperationException();
        }
    }

    @Test
    void keepsTheAnswer() {
        Random random = new Random(SEED);
        NestedQueries queries = new NestedQueries(random, true);
        List<String> failures = new ArrayList<>();
        int answered = 0;
        for (int i = 0; i < QUERIES; i++) {
            String sql = queries.next();
            Plan bound = bind(sql, tables(random));
            List<String> expected;
            try {
                expected = answer(bound);
            } catch (ArithmeticException failsByDefinition) {
                continue;
            }
            answered += expected.isEmpty() ? 0 : 1;
            try {
                Plan optimized = Optimizer.optimize(bound, expr -> expr).root();
                assertThat(Plans.anyExpression(optimized, Expressions::hasSubquery))
                        .isFalse();
                assertThat(optimized.output().stream().map(Attribute::type))
                        .isEqualTo(bound.output().stream().map(Attribute::type).toList());
                assertThat(answer(optimized)).isEqualTo(expected);
            } catch (RuntimeException | AssertionError e) {
                failures.add(sql + "\n  " + e + " at "
                        + Arrays.stream(e.getStackTrace()).limit(6).toList() + "\n");
            }
        }
        failures.sort(Comparator.comparingInt(failure -> failure.indexOf('\n')));
        assertThat(failures.stream().limit(5))
                .as("%d failures with seed %d", failures.size(), SEED)
                .isEmpty();
        assertThat(answered).isGreaterThan(QUERIES / 3);
    }

    private static List<String> answer(Plan plan) {
        return new PlanInterpreter(List.of())
                .run(plan).stream().map(List::toString).sorted().toList();
    }

    private static Plan bind(String sql, Catalog catalog) {
        Dialect dialect = Dialects.named("standard");
        ParsedStatement statement = new Script(sql).next(dialect);
        return ((Command.Query) Binder.bind(statement, dialect, catalog, Functions.LIBRARY, List.of())
                        .command())
                .plan();
    }

    private static Catalog tables(Random random) {
        Map<String, Table> tables = new HashMap<>();
        for (String name : NestedQueries.TABLES) {
            List<Attribute> attributes = NestedQueries.COLUMNS.stream()
                    .map(column -> new Attribute(column, Types.INTEGER, NestedQueries.isNullable(name)))
                    .toList();
            Statistics.ColumnStatistics column = random.nextBoolean()
                    ? Statistics.ColumnStatistics.UNKNOWN
                    : new Statistics.ColumnStatistics(1 + random.nextInt(20), random.nextInt(2), 1, 2);
            Statistics invented =
                    new Statistics(Math.pow(10, random.nextInt(6)) - 1, Collections.nCopies(attributes.size(), column));
            tables.put(name, new PlanInterpreter.Rows(name, attributes, invented, NestedQueries.rows(name, random)));
        }
        return new Tables(tables);
    }
}
