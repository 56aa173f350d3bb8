/** What the readers of all file formats share: the bytes of a file, and the options that the user gave. */
@NullMarked
package io.sheafdb.engine.internal.file.input;

import org.jspecify.annotations.NullMarked;
