/** The dialect named {@code databend}. */
@NullMarked
package io.sheafdb.types.internal.dialect.databend;

import org.jspecify.annotations.NullMarked;
