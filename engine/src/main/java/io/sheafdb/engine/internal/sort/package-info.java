/** Sorting and top-N, on normalized keys. */
@NullMarked
package io.sheafdb.engine.internal.sort;

import org.jspecify.annotations.NullMarked;
