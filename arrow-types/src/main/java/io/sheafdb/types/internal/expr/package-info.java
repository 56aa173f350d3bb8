/** Typed expressions. A dialect builds them, and after that nothing needs to know the dialect. */
@NullMarked
package io.sheafdb.types.internal.expr;

import org.jspecify.annotations.NullMarked;
