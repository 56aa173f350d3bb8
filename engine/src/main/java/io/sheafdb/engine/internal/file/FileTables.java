package io.sheafdb.engine.internal.file;

import io.sheafdb.engine.internal.file.csv.CsvTable;
import io.sheafdb.engine.internal.file.input.InputFile;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.engine.internal.runtime.ScannableTable;
import io.sheafdb.planner.internal.catalog.FileRequest;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.util.Locale;
import java.util.Map;

/** Picks the reader for a file. */
public final class FileTables {
    private static final Map<String, String> FORMAT_BY_EXTENSION = Map.of(
            "parquet", "parquet",
            "json", "json",
            "jsonl", "json",
            "ndjson", "json",
            "arrow", "arrow",
            "arrows", "arrow",
            "feather", "arrow");

    private FileTables() {}

    /**
     * Reads enough of a file to know its columns. The table holds no resource.
     *
     * @param execution serves this call only
     */
    public static ScannableTable open(FileRequest request, Execution execution) {
        String format = request.format() == null ? formatOf(request.path()) : request.format();
        if (!format.equalsIgnoreCase("csv")) {
            throw SqlState.NOT_SUPPORTED.error("Cannot read " + InputFile.quote(request.path()) + ": the format "
                    + Messages.name(format) + " is not supported. Convert the file to CSV; if it is CSV already, use"
                    + " read_csv, or FORMAT csv in COPY.");
        }
        return CsvTable.open(request, execution);
    }

    /** CSV goes by many names (.tsv, .txt, .tbl, .dat), so it is whatever no other format claims. */
    private static String formatOf(String path) {
        String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        return FORMAT_BY_EXTENSION.getOrDefault(extension, "csv");
    }
}
