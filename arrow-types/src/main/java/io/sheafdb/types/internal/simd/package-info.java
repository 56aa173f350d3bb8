/** The innermost loops, in two forms: on the Vector API, and scalar for a JVM without that module. */
@NullMarked
package io.sheafdb.types.internal.simd;

import org.jspecify.annotations.NullMarked;
