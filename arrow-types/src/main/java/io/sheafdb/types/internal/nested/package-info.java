/** Arrays, structs and maps, free of any dialect's rules: the caller coerces the arguments and supplies the casts. */
@NullMarked
package io.sheafdb.types.internal.nested;

import org.jspecify.annotations.NullMarked;
