/** From a syntax tree to a typed plan, in which every coercion is explicit. No later step knows the dialect. */
@NullMarked
package io.sheafdb.planner.internal.bind;

import org.jspecify.annotations.NullMarked;
