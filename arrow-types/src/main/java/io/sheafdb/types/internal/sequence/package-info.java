/** Arithmetic along an ordered run of values: the members of a series, and the bounds of a window's range. */
@NullMarked
package io.sheafdb.types.internal.sequence;

import org.jspecify.annotations.NullMarked;
