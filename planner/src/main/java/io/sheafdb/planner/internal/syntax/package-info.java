/** From SQL text to a syntax tree. Nothing here knows a table or a type. */
@NullMarked
package io.sheafdb.planner.internal.syntax;

import org.jspecify.annotations.NullMarked;
