package io.sheafdb.planner.internal.plan;

import java.util.Map;

/**
 * A plan that the engine can run: it holds no subquery.
 *
 * @param estimatedRows by the identity of each node
 */
public record OptimizedPlan(Plan root, Map<Plan, Double> estimatedRows) {}
