/** Infers the types and nullability of a whole statement before it is bound, for dialects that ask for that. */
@NullMarked
package io.sheafdb.planner.internal.infer;

import org.jspecify.annotations.NullMarked;
