/** Query plans. The binder makes one, the optimizer makes a better one of the same nodes, and the engine runs it. */
@NullMarked
package io.sheafdb.planner.internal.plan;

import org.jspecify.annotations.NullMarked;
