/** What all the optimizer's steps share: ways to build and rewrite plans and conditions. */
@NullMarked
package io.sheafdb.planner.internal.optimize.algebra;

import org.jspecify.annotations.NullMarked;
