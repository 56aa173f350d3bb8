/** Thrift's compact protocol, in which Parquet keeps its footer and page headers. */
@NullMarked
package io.sheafdb.engine.internal.file.parquet.thrift;

import org.jspecify.annotations.NullMarked;
