/** The scalar functions: one registry that binds calls and describes them, and their kernels. */
@NullMarked
package io.sheafdb.engine.internal.function;

import org.jspecify.annotations.NullMarked;
