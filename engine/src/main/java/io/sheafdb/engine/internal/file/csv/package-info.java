/**
 * The CSV reader. To open a file, {@code Sniffer} finds its separator and header from the first lines, and
 * {@code Inference} its types from all rows. To read it, each worker loads a chunk of whole records
 * ({@code ChunkReader}), finds the cells of a batch ({@code Tokenizer}), and converts the columns that the query needs
 * ({@code ColumnReader}).
 */
@NullMarked
package io.sheafdb.engine.internal.file.csv;

import org.jspecify.annotations.NullMarked;
