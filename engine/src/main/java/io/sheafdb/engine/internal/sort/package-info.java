/** Sorting, top-N and row numbering, on normalized keys. */
@NullMarked
package io.sheafdb.engine.internal.sort;

import org.jspecify.annotations.NullMarked;
