/** Logical types. A dialect is a set of these, and the rules between them. */
@NullMarked
package io.sheafdb.types.internal.type;

import org.jspecify.annotations.NullMarked;
