/** Genji's type system: documents without a schema, in which a value's type may differ from row to row. */
@NullMarked
package io.sheafdb.types.internal.dialect.genji;

import org.jspecify.annotations.NullMarked;
