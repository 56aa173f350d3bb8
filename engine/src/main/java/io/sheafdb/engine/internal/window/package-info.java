/** Window functions. Rows are sorted once; then any batch of results can be computed by any worker. */
@NullMarked
package io.sheafdb.engine.internal.window;

import org.jspecify.annotations.NullMarked;
