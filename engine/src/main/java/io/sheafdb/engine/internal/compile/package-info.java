/** Turns an optimized plan into operators, and into the text of EXPLAIN. */
@NullMarked
package io.sheafdb.engine.internal.compile;

import org.jspecify.annotations.NullMarked;
