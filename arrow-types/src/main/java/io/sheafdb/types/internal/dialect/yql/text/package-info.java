/** Reads and writes the bytes of YQL's text forms, with no object per value. */
@NullMarked
package io.sheafdb.types.internal.dialect.yql.text;

import org.jspecify.annotations.NullMarked;
