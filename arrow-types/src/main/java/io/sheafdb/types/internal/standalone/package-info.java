/** Casts outside any statement: of a caller's vector, and of values whose fate two dialects are compared on. */
@NullMarked
package io.sheafdb.types.internal.standalone;

import org.jspecify.annotations.NullMarked;
