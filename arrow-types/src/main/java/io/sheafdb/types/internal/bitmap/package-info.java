/** Sets of unsigned 64-bit integers. Each set has one form in bytes, so equal sets group and join as equal bytes. */
@NullMarked
package io.sheafdb.types.internal.bitmap;

import org.jspecify.annotations.NullMarked;
