/** Replaces subqueries with joins. */
@NullMarked
package io.sheafdb.planner.internal.optimize.subquery;

import org.jspecify.annotations.NullMarked;
