/** Aggregate kernels that serve every dialect, and DISTINCT, ORDER BY and FILTER over any aggregate. */
@NullMarked
package io.sheafdb.types.internal.aggregate;

import org.jspecify.annotations.NullMarked;
