/** Dates and times as plain numbers. */
@NullMarked
package io.sheafdb.types.internal.time;

import org.jspecify.annotations.NullMarked;
