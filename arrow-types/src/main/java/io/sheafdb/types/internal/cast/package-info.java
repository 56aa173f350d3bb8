/** Casts: a dialect lists its own in a {@code CastMatrix}, and the kernels here carry them out under its policies. */
@NullMarked
package io.sheafdb.types.internal.cast;

import org.jspecify.annotations.NullMarked;
