/** Reads values from text and writes them as text. A reader or printer keeps scratch, so it serves one thread. */
@NullMarked
package io.sheafdb.types.internal.text;

import org.jspecify.annotations.NullMarked;
