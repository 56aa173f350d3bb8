/** Files as tables. Each format has a package below this one. */
@NullMarked
package io.sheafdb.engine.internal.file;

import org.jspecify.annotations.NullMarked;
