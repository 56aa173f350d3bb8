/** Tables in memory: lists of immutable segments in Arrow's layouts. */
@NullMarked
package io.sheafdb.engine.internal.storage;

import org.jspecify.annotations.NullMarked;
