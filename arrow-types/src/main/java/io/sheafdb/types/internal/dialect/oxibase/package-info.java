/** OxiBase's type system: six types, a small table of conversions, and SQL's three-valued logic. */
@NullMarked
package io.sheafdb.types.internal.dialect.oxibase;

import org.jspecify.annotations.NullMarked;
