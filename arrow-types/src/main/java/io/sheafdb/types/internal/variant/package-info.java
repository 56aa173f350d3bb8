/** Casts to and from VARIANT. Paths into one, and its text, belong to the package {@code json}. */
@NullMarked
package io.sheafdb.types.internal.variant;

import org.jspecify.annotations.NullMarked;
