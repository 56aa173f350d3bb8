package io.sheafdb.engine.internal.file.csv;

import io.sheafdb.types.internal.type.Attribute;
import org.jspecify.annotations.Nullable;

/**
 * How to read one column.
 *
 * @param spelling null if the cast can take the text as it stands
 * @param trims whether spaces around an unquoted value are padding
 */
record CsvColumn(Attribute attribute, @Nullable Spelling spelling, boolean trims) {}
