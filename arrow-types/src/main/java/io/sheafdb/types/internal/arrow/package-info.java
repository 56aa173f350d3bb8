/** The bridge between Arrow's arrays and the vectors that kernels work on. */
@NullMarked
package io.sheafdb.types.internal.arrow;

import org.jspecify.annotations.NullMarked;
