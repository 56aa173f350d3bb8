/** Exact and floating-point number crunching that casts, text and arithmetic share. Nothing here allocates per value. */
@NullMarked
package io.sheafdb.types.internal.number;

import org.jspecify.annotations.NullMarked;
