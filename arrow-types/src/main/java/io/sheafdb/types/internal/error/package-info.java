/** Error codes, and help for writing messages. */
@NullMarked
package io.sheafdb.types.internal.error;

import org.jspecify.annotations.NullMarked;
