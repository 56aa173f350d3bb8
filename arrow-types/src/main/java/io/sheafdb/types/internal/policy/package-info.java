/** The choices in which dialects differ, and which the cast and arithmetic kernels take as data. */
@NullMarked
package io.sheafdb.types.internal.policy;

import org.jspecify.annotations.NullMarked;
