/** What the writers of all file formats share: rows in groups, encoded in parallel and written in order. */
@NullMarked
package io.sheafdb.engine.internal.file.output;

import org.jspecify.annotations.NullMarked;
