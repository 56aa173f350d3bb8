/** Batches of rows, whose columns are read only when, and only for the rows that, an operator asks for. */
@NullMarked
package io.sheafdb.engine.internal.batch;

import org.jspecify.annotations.NullMarked;
