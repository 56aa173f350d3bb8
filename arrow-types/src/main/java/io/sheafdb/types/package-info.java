/** What every Sheaf module shares with its users. */
@NullMarked
package io.sheafdb.types;

import org.jspecify.annotations.NullMarked;
