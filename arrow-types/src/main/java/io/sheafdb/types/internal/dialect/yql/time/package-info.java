/** YQL's moments and intervals: their types, text forms, casts and arithmetic, and the DateTime module. */
@NullMarked
package io.sheafdb.types.internal.dialect.yql.time;

import org.jspecify.annotations.NullMarked;
