/** Filter pushdown and column pruning, which run in Calcite, and the way there and back. */
@NullMarked
package io.sheafdb.planner.internal.optimize.calcite;

import org.jspecify.annotations.NullMarked;
