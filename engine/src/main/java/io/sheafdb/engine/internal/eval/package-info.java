/** Evaluates expressions over batches. Everything here serves one thread. */
@NullMarked
package io.sheafdb.engine.internal.eval;

import org.jspecify.annotations.NullMarked;
