/** RZSQL, the statically checked SQL of Rezoom.SQL. */
@NullMarked
package io.sheafdb.types.internal.dialect.rzsql;

import org.jspecify.annotations.NullMarked;
