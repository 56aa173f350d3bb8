/** Builds the comparisons that dialects have in common, in the forms that filters and joins look for. */
@NullMarked
package io.sheafdb.types.internal.compare;

import org.jspecify.annotations.NullMarked;
