/** Compression, for all file formats. */
@NullMarked
package io.sheafdb.engine.internal.file.codec;

import org.jspecify.annotations.NullMarked;
