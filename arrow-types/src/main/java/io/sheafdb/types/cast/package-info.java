/** Casts of Arrow vectors by a dialect's rules, with no database and no SQL. */
@NullMarked
package io.sheafdb.types.cast;

import org.jspecify.annotations.NullMarked;
