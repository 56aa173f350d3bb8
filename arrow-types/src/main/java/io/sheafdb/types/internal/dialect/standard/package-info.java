/** The default dialect: PostgreSQL's semantics, with decimals of up to 38 digits. */
@NullMarked
package io.sheafdb.types.internal.dialect.standard;

import org.jspecify.annotations.NullMarked;
