package io.sheafdb.engine.internal.file.csv;

import io.sheafdb.engine.internal.file.input.FileInput;
import io.sheafdb.engine.internal.file.input.InputFile;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.ScannableTable;
import io.sheafdb.engine.internal.runtime.Source;
import io.sheafdb.planner.internal.catalog.Statistics;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;

/** A CSV file whose columns are known. Each scan opens the file anew. */
public final class CsvTable implements ScannableTable {
    private final FileInput input;
    private final CsvOptions options;
    private final InputFile.Version version;
    private final Shape shape;
    private final List<CsvColumn> columns;
    private final List<Attribute> attributes;
    private final double rows;

    private CsvTable(FileInput input, CsvOptions options, InputFile file, Execution execution) {
        TextFile text = new TextFile(file, options.encoding(), execution);
        this.input = input;
        this.options = options;
        this.version = file.version();
        this.shape = new Sniffer(text, options).sniff();
        Inference.Result inferred = new Inference(text, shape, options, execution).run();
        this.columns = inferred.columns();
        this.attributes = columns.stream().map(CsvColumn::attribute).toList();
        this.rows = inferred.rows();
    }

    public static CsvTable open(FileInput input, Execution execution) {
        CsvOptions options = new CsvOptions(input.request());
        try (InputFile file = input.open(execution)) {
            return new CsvTable(input, options, file, execution);
        }
    }

    @Override
    public String name() {
        return input.request().path();
    }

    @Override
    public List<Attribute> attributes() {
        return attributes;
    }

    @Override
    public Statistics statistics() {
        return Statistics.ofRows(rows, attributes.size());
    }

    @Override
    public Source scan(List<Integer> wanted, Expr filter, Execution execution) {
        InputFile file = execution.own(input.open(execution));
        // A prepared statement may outlive the contents that it was planned for.
        CsvTable current = file.version().equals(version) ? this : new CsvTable(input, options, file, execution);
        if (!current.attributes.equals(attributes)) {
            throw SqlState.WRONG_STATE.error("The columns of the file " + file.name()
                    + " have changed since the statement was prepared. Prepare it again.");
        }
        TextFile text = new TextFile(file, options.encoding(), execution);
        Chunks chunks = new Chunks(text, current.shape, options.chunkSize(execution.batchRows()));
        return new CsvSource(chunks, options, current.columns, wanted);
    }
}
