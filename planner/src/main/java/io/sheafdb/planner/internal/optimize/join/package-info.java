/** Cost-based join order. */
@NullMarked
package io.sheafdb.planner.internal.optimize.join;

import org.jspecify.annotations.NullMarked;
