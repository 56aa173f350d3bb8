package io.sheafdb.planner.internal.optimize.calcite;

import io.sheafdb.planner.internal.plan.Plan;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.RelOptPredicateList;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.tools.RelBuilderFactory;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Runs a plan through Calcite. Each call has a planner of its own, so any thread may call. */
public final class CalciteRewriter {
    // The builder's own rewrites assume standard SQL, and that no expression fails.
    private static final RelBuilderFactory BUILDERS = RelBuilder.proto(Contexts.of(RelBuilder.Config.DEFAULT
            .withSimplify(false)
            .withSimplifyValues(false)
            .withBloat(-1)
            .withAggregateUnique(true)
            .withDedupAggregateCalls(false)
            .withPruneInputOfAggregate(false)
            .withPreventEmptyFieldList(false)));
    private static final HepProgram PUSHDOWN = PushdownRules.program(BUILDERS);

    private CalciteRewriter() {}

    public static Plan pushFilters(Plan plan) {
        return PlanConverter.convert(push(plan));
    }

    public static Plan pushFiltersAndPrune(Plan plan) {
        RelNode pushed = push(plan);
        return PlanConverter.convert(new ColumnTrimmer(BUILDERS.create(pushed.getCluster(), null)).trim(pushed));
    }

    private static RelNode push(Plan plan) {
        HepPlanner planner = new HepPlanner(PUSHDOWN, null, true, null, RelOptCostImpl.FACTORY);
        // Otherwise it walks the whole graph after each rule that fires.
        planner.setLargePlanMode(true);
        RelOptCluster cluster =
                RelOptCluster.create(planner, new RexBuilder(new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT)));
        cluster.setMetadataQuerySupplier(NoMetadata::new);
        try {
            planner.setRoot(new RelConverter(cluster).convert(plan));
            return planner.findBestExp();
        } finally {
            // Calcite leaves its provider in a thread local, which would outlive the database on a caller's thread.
            RelMetadataQuery.THREAD_PROVIDERS.remove();
        }
    }

    /** Answers "unknown" to what the rules ask. Calcite's own handlers are compiled at first use, which takes seconds. */
    private static final class NoMetadata extends RelMetadataQuery {
        @Override
        public RelOptPredicateList getPulledUpPredicates(RelNode rel) {
            return RelOptPredicateList.EMPTY;
        }

        @Override
        public @Nullable Boolean areColumnsUnique(RelNode rel, ImmutableBitSet columns, boolean ignoreNulls) {
            return null;
        }

        @Override
        public @Nullable Boolean areColumnsUnique(RelNode rel, ImmutableBitSet columns) {
            return null;
        }

        @Override
        public @Nullable Double getMinRowCount(RelNode rel) {
            return null;
        }

        @Override
        public @Nullable Double getMaxRowCount(RelNode rel) {
            return null;
        }
    }
}
