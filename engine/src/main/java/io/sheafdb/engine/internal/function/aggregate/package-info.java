/** The kernels of the library's aggregates. */
@NullMarked
package io.sheafdb.engine.internal.function.aggregate;

import org.jspecify.annotations.NullMarked;
