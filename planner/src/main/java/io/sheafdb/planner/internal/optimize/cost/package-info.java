/** Estimates of rows and work. They choose among equivalent plans, and never decide an answer. */
@NullMarked
package io.sheafdb.planner.internal.optimize.cost;

import org.jspecify.annotations.NullMarked;
