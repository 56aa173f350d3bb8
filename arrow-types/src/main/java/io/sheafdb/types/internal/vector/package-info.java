/** The columns of a batch, as kernels see them. */
@NullMarked
package io.sheafdb.types.internal.vector;

import org.jspecify.annotations.NullMarked;
