/** The primitive types of YQL, the language of YDB. */
@NullMarked
package io.sheafdb.types.internal.dialect.yql;

import org.jspecify.annotations.NullMarked;
