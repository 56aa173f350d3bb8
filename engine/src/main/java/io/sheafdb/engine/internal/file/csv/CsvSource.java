package io.sheafdb.engine.internal.file.csv;

import io.sheafdb.engine.internal.batch.Batch;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.memory.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One scan of a CSV file, with a morsel for each chunk. */
final class CsvSource implements Source {
    private final Chunks chunks;
    private final CsvOptions options;
    private final List<CsvColumn> columns;
    private final List<Integer> wanted;

    CsvSource(Chunks chunks, CsvOptions options, List<CsvColumn> columns, List<Integer> wanted) {
        this.chunks = chunks;
        this.options = options;
        this.columns = columns;
        this.wanted = List.copyOf(wanted);
    }

    @Override
    public int morselCount() {
        return chunks.count();
    }

    @Override
    public Reader reader(Workspace workspace) {
        return new BatchReader(workspace);
    }

    private final class BatchReader implements Reader {
        private final Tokenizer tokenizer;
        private final List<ColumnReader> readers;
        private final Batch batch;
        private int chunk;
        /** The rows of the chunk that came before the current batch. */
        private long rowsBefore;

        BatchReader(Workspace workspace) {
            tokenizer = new Tokenizer(chunks, options, workspace);
            ColumnReader.Scratch scratch = new ColumnReader.Scratch(workspace);
            readers = wanted.stream()
                    .map(i -> new ColumnReader(i, columns.get(i), tokenizer, chunks.shape(), options, scratch))
                    .toList();
            batch = new Batch(wanted.size(), workspace);
            for (int i = 0; i < wanted.size(); i++) {
                batch.column(i).numberRows(row -> rowsInEarlierChunks(workspace) + rowsBefore + row);
            }
        }

        /** Other workers may not have got through those chunks, so they are read again. */
        private long rowsInEarlierChunks(Workspace workspace) {
            Tokenizer counter = new Tokenizer(chunks, options, workspace);
            long total = 0;
            for (int earlier = 0; earlier < chunk; earlier++) {
                counter.start(earlier);
                for (int rows = counter.next(); rows > 0; rows = counter.next()) {
                    total += rows;
                }
            }
            return total;
        }

        @Override
        public void start(int morsel) {
            tokenizer.start(morsel);
            chunk = morsel;
            rowsBefore = 0;
            batch.setRows(0);
        }

        @Override
        public @Nullable Batch next() {
            rowsBefore += batch.rows();
            int rows = tokenizer.next();
            if (rows == 0) {
                return null;
            }
            try {
                for (int i = 0; i < readers.size(); i++) {
                    readers.get(i).read(0, rows, batch.column(i).fill());
                }
            } catch (SheafException e) {
                throw locate(rows, e);
            }
            batch.setRows(rows);
            return batch;
        }

        /** Kernels do not tell which row failed, so the batch is read again, cell by cell in the file's order. */
        private SheafException locate(int rows, SheafException failure) {
            for (int row = 0; row < rows; row++) {
                for (int i = 0; i < readers.size(); i++) {
                    try {
                        readers.get(i).read(row, 1, batch.column(i).fill());
                    } catch (SheafException e) {
                        return readers.get(i).explain(row, e);
                    }
                }
            }
            return failure;
        }
    }
}
