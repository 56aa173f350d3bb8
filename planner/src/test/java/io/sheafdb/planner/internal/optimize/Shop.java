package io.sheafdb.planner.internal.optimize;

import io.sheafdb.planner.internal.bind.Binder;
import io.sheafdb.planner.internal.bind.BoundStatement;
import io.sheafdb.planner.internal.catalog.Catalog;
import io.sheafdb.planner.internal.catalog.FileRequest;
import io.sheafdb.planner.internal.catalog.Relation;
import io.sheafdb.planner.internal.catalog.Statistics;
import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.planner.internal.plan.Command;
import io.sheafdb.planner.internal.plan.OptimizedPlan;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.syntax.Script;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Tables that have statistics but no rows, and the plans of queries over them. */
final class Shop implements Catalog, FunctionLibrary {
    private record Described(String name, List<Attribute> attributes, Statistics statistics) implements Table {}

    private final Map<String, Table> tables = new HashMap<>();

    Shop() {
        add("sale", 1_000_000, "id:1000000", "item:20000", "store:100", "buyer?:50000", "amount:500");
        add("item", 20_000, "id:20000", "kind:200", "weight:50");
        add("store", 100, "id:100", "city:20");
        add("stock", 60_000, "item:20000", "store:100", "units:1000");
        add("buyer", 50_000, "id:50000", "city:20", "age?:80");
    }

    /** @param columns each a name, {@code ?} if it is nullable, and its number of values, which start at 1 */
    private void add(String name, int rows, String... columns) {
        List<Attribute> attributes = new ArrayList<>();
        List<Statistics.ColumnStatistics> statistics = new ArrayList<>();
        for (String column : columns) {
            int values = Integer.parseInt(column.substring(column.indexOf(':') + 1));
            attributes.add(new Attribute(column.replaceAll("[?:].*", ""), Types.INTEGER, column.contains("?")));
            statistics.add(new Statistics.ColumnStatistics(values, 0, 1, values));
        }
        tables.put(name, new Described(name, attributes, new Statistics(rows, statistics)));
    }

    OptimizedPlan optimize(String sql) {
        Dialect dialect = Dialects.named(Dialects.DEFAULT);
        BoundStatement bound = Binder.bind(new Script(sql).next(dialect), dialect, this, this, List.of());
        return Optimizer.optimize(((Command.Query) bound.command()).plan(), expr -> expr);
    }

    /** The plan without its projections. A join shows its probe side first; a filter, how many conjuncts it has. */
    String shape(String sql) {
        return shape(optimize(sql).root());
    }

    private static String shape(Plan plan) {
        List<String> inputs =
                new ArrayList<>(plan.inputs().stream().map(Shop::shape).toList());
        String name = plan.getClass().getSimpleName().toLowerCase(Locale.ROOT);
        if (plan instanceof Plan.Scan scan) {
            return scan.table().name();
        } else if (plan instanceof Plan.Project) {
            return inputs.get(0);
        } else if (plan instanceof Plan.Filter filter) {
            name += Exprs.conjuncts(filter.condition()).size();
        } else if (plan instanceof Plan.Join join) {
            name = join.kind().name().toLowerCase(Locale.ROOT);
            if (join.buildsLeft()) {
                Collections.reverse(inputs);
            }
        }
        return name + "(" + String.join(", ", inputs) + ")";
    }

    @Override
    public Relation find(String name, boolean ignoreCase) {
        return tables.get(name);
    }

    /** The only function. As the names of the catalog, these serve just for suggestions. */
    @Override
    public Set<String> names() {
        return Set.of("random");
    }

    @Override
    public Expr resolve(Dialect dialect, String name, List<Expr> arguments) {
        return ScalarFunction.of(
                        name,
                        Types.INTEGER,
                        () -> null,
                        ScalarFunction.Trait.VOLATILE,
                        ScalarFunction.Trait.NEVER_FAILS)
                .call();
    }

    @Override
    public Table openFile(FileRequest request) {
        throw new UnsupportedOperationException();
    }
}
