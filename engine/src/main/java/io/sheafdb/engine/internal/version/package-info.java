/** The version of this build. */
@NullMarked
package io.sheafdb.engine.internal.version;

import org.jspecify.annotations.NullMarked;
