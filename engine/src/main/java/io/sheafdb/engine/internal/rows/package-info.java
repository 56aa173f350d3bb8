/** Rows that an operator keeps, and the hashing and matching of keys. */
@NullMarked
package io.sheafdb.engine.internal.rows;

import org.jspecify.annotations.NullMarked;
