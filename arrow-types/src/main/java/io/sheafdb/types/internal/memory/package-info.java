/** Raw access to Arrow buffers, and their lifetimes. */
@NullMarked
package io.sheafdb.types.internal.memory;

import org.jspecify.annotations.NullMarked;
