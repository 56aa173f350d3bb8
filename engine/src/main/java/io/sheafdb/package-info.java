/** Sheaf's embedded API. Start at {@link io.sheafdb.Database}. */
@NullMarked
package io.sheafdb;

import org.jspecify.annotations.NullMarked;
