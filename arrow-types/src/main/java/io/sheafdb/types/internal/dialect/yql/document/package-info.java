/** YQL's Json, JsonDocument and Yson: their casts, the SQL/JSON functions and the Yson module. */
@NullMarked
package io.sheafdb.types.internal.dialect.yql.document;

import org.jspecify.annotations.NullMarked;
