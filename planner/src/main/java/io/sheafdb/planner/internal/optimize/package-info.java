/** Turns a bound plan into one that the engine runs well. {@code Optimizer} lists the steps. */
@NullMarked
package io.sheafdb.planner.internal.optimize;

import org.jspecify.annotations.NullMarked;
