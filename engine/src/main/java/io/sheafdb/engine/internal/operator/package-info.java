/** The operator contract, and the operators that need little state. */
@NullMarked
package io.sheafdb.engine.internal.operator;

import org.jspecify.annotations.NullMarked;
