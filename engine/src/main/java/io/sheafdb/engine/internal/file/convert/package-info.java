/** Converts incoming rows to their columns' types, and deals with those that do not fit. */
@NullMarked
package io.sheafdb.engine.internal.file.convert;

import org.jspecify.annotations.NullMarked;
