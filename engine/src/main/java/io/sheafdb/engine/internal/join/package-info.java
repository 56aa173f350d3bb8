/** The hash join, for every kind of join and with either side as the table. */
@NullMarked
package io.sheafdb.engine.internal.join;

import org.jspecify.annotations.NullMarked;
