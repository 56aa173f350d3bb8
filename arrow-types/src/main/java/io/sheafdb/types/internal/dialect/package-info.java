/** What a dialect decides. Each dialect lives in a package of its own below this one. */
@NullMarked
package io.sheafdb.types.internal.dialect;

import org.jspecify.annotations.NullMarked;
