/** Databases, sessions and statements: what stands between the public API and the operators. */
@NullMarked
package io.sheafdb.engine.internal.session;

import org.jspecify.annotations.NullMarked;
