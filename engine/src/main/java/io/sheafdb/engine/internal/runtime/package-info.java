/** What operators run within: a statement's memory and threads, and the contracts between the parts of a pipeline. */
@NullMarked
package io.sheafdb.engine.internal.runtime;

import org.jspecify.annotations.NullMarked;
