/** Hash aggregation. Each worker groups its own rows, and the results are merged. */
@NullMarked
package io.sheafdb.engine.internal.aggregate;

import org.jspecify.annotations.NullMarked;
