/** Values as bytes that outlast the process. */
@NullMarked
package io.sheafdb.types.internal.encoding;

import org.jspecify.annotations.NullMarked;
