/**
 * JSON for all dialects: checking text, turning it into trees and back, and simple paths on both. {@link
 * io.sheafdb.types.internal.json.JsonCasts} and {@link io.sheafdb.types.internal.json.JsonFunctions} have the kernels.
 * The other classes keep scratch, so an instance serves one thread.
 */
@NullMarked
package io.sheafdb.types.internal.json;

import org.jspecify.annotations.NullMarked;
