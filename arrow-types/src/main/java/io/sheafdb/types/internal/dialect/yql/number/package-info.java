/** YQL's numbers, where they differ from the shared ones: wrapping integers, Decimal and DyNumber. */
@NullMarked
package io.sheafdb.types.internal.dialect.yql.number;

import org.jspecify.annotations.NullMarked;
