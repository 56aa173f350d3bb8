/** Functions that a program adds to its database. */
@NullMarked
package io.sheafdb.engine.internal.function.user;

import org.jspecify.annotations.NullMarked;
